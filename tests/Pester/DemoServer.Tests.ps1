BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer

    function Send([string] $Route, $Body, [hashtable] $Headers = @{}, [hashtable] $More = @{}) {
        $method, $path = $Route -split ' '
        $json = $Body ? @{ Body = $Body | ConvertTo-Json; ContentType = 'application/json' } : @{}
        $reply = Invoke-WebRequest "$server$path" -Method $method -Headers $Headers -SkipHttpErrorCheck @json @More
        $isJson = $reply.Headers['Content-Type'] -like 'application/json*'
        $parsed = $isJson ? ($reply.Content | ConvertFrom-Json) : $null
        @{ Status = $reply.StatusCode; Text = $reply.Content; Json = $parsed }
    }

    function Connect-User([string] $Name) {
        @{ Authorization = "Bearer $((Send 'POST /login' @{ user = $Name }).Json.token)" }
    }

    function Open-Socket([string] $Path) {
        $socket = [Net.WebSockets.ClientWebSocket]::new()
        $socket.ConnectAsync("$server$Path".Replace('http', 'ws'), [Threading.CancellationToken]::None).Wait()
        $socket
    }

    function Send-Frame([Net.WebSockets.WebSocket] $Socket, [string] $Text) {
        $bytes = [ArraySegment[byte]]::new([Text.Encoding]::UTF8.GetBytes($Text))
        $Socket.SendAsync($bytes, 'Text', $true, [Threading.CancellationToken]::None).Wait()
    }

    function Receive-Frame([Net.WebSockets.WebSocket] $Socket) {
        $buffer = [ArraySegment[byte]]::new([byte[]]::new(4096))
        $deadline = [Threading.CancellationTokenSource]::new(30000)
        $part = $Socket.ReceiveAsync($buffer, $deadline.Token).GetAwaiter().GetResult()
        [Text.Encoding]::UTF8.GetString($buffer.Array, 0, $part.Count)
    }
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'The practice server' {
    BeforeEach {
        $null = Send 'POST /control/settings' @{ delayMs = 0; faultRate = 0; capacity = 0; bug = $false }
        $null = Send 'POST /control/reset'
    }

    It 'knows a user by cookie or by token, and nobody else' {
        $browser = @{ WebSession = [Microsoft.PowerShell.Commands.WebRequestSession]::new() }
        $null = Send 'POST /login' @{ user = 'Zoë' } -More $browser
        (Send 'GET /me' -More $browser).Json.user | Should -Be 'Zoë'
        (Send 'GET /me' -Headers (Connect-User bo)).Json.user | Should -Be bo
        (Send 'GET /albums').Status | Should -Be 401
        (Send 'GET /albums' -Headers @{ Authorization = 'Bearer Ym8.1.2' }).Status | Should -Be 401
        (Send 'POST /login' @{ user = 'bo'; password = 'wrong' }).Status | Should -Be 401
    }

    It 'takes a photo as JSON or as an upload' {
        $ann = Connect-User ann
        $posted = Send 'POST /photos' @{ size = 7 } $ann
        $posted.Status | Should -Be 201
        (Send "GET /photos/$($posted.Json.id)" -Headers $ann).Json.size | Should -Be 7
        $file = New-Item "$TestDrive/cat.jpg" -Value '12345'
        $uploaded = (Send 'POST /photos' -Headers $ann -More @{ Form = @{ caption = 'Cat'; file = $file } }).Json
        $uploaded.size, $uploaded.fileName, $uploaded.caption | Should -Be 5, 'cat.jpg', 'Cat'
    }

    It 'lets a guest post to an album only after accepting an invite' {
        $ann, $bo = (Connect-User ann), (Connect-User bo)
        $id = (Send 'POST /albums' @{ name = 'Trip' } $ann).Json.id
        (Send "POST /albums/$id/invites" @{ user = 'bo' } $ann).Status | Should -Be 201
        (Send 'POST /photos' @{ albumId = $id } $bo).Status | Should -Be 403
        $null = Send "POST /invites/$((Send 'GET /invites' -Headers $bo).Json.invites[0].id)/accept" -Headers $bo
        (Send 'POST /photos' @{ albumId = $id } $bo).Status | Should -Be 201
        (Send 'GET /albums' -Headers $bo).Json.albums.name | Should -Be Trip
        (Send "DELETE /albums/$id" -Headers $bo).Status | Should -Be 403
        (Send "DELETE /albums/$id" -Headers $ann).Status | Should -Be 204
        (Send "GET /albums/$id/photos" -Headers $ann).Status | Should -Be 404
    }

    It 'answers the body <_> with 400' -ForEach '{', '[1]', '{}', '{"user":" "}' {
        (Send 'POST /login' -More @{ Body = $_; ContentType = 'application/json' }).Status | Should -Be 400
    }

    It 'leads a browser through forms that need their CSRF token' {
        $browser = @{ WebSession = [Microsoft.PowerShell.Commands.WebRequestSession]::new() }
        $csrf = [regex]::Match((Send 'GET /' -More $browser).Text, 'name="csrf" value="(\w+)"').Groups[1].Value
        $post = { param($Path, $Form) Invoke-WebRequest "$server$Path" -Method Post -Body $Form @browser }
        { & $post /web/login @{ user = 'ann'; csrf = 'stale' } } | Should -Throw '*403*'
        (& $post /web/login @{ user = 'ann'; csrf = $csrf }).Content | Should -Match 'Albums of ann'
        $page = & $post /web/albums @{ name = '<b>'; csrf = $csrf }
        $page.Content | Should -Match '<h1>&lt;b&gt;</h1>'
        $album = $page.BaseResponse.RequestMessage.RequestUri.AbsolutePath
        (& $post "$album/photos" @{ caption = 'Sunset'; csrf = $csrf }).Content | Should -Match 'Sunset by ann'
        (Send 'GET /static/site.css').Status | Should -Be 200
    }

    It 'passes chat to those in the room' {
        $ann, $bo = (Open-Socket '/ws/chat?user=ann&room=a'), (Open-Socket '/ws/chat?user=bo&room=b')
        Receive-Frame $ann | Should -Be '{"type":"joined","room":"a","user":"ann"}'
        $null = Receive-Frame $bo
        Send-Frame $ann 'alone'
        $null = Receive-Frame $ann
        Send-Frame $bo '{"type":"join","room":"a"}'
        $null = Receive-Frame $bo
        Send-Frame $ann 'hello'
        Receive-Frame $bo | Should -Be '{"type":"message","room":"a","user":"ann","text":"hello"}'
        $ann.CloseAsync('NormalClosure', '', [Threading.CancellationToken]::None).Wait(30000) | Should -BeTrue
        $bo.Dispose()
    }

    It 'echoes on a socket until told to drop it' {
        $socket = Open-Socket /ws/echo
        Send-Frame $socket 'ping'
        Receive-Frame $socket | Should -Be ping
        $null = Send 'POST /control/disconnect'
        { Receive-Frame $socket } | Should -Throw '*without completing the close handshake*'
    }

    It 'resumes an event stream after the last id seen' {
        $text = (Send 'GET /events?count=2&intervalMs=1' -Headers @{ 'Last-Event-ID' = 4 }).Text
        [regex]::Matches($text, '(?<=data: ).*').Value | Should -Be '{"number":5}', '{"number":6}'
    }

    It 'counts requests by route, faults included and control left out' {
        $null = (Send 'GET /albums/1'), (Send 'GET /albums/2'), (Send 'GET /nowhere')
        $null = Send 'POST /control/settings' @{ FaultRate = 1 }
        (Send 'GET /ping').Status | Should -Be 500
        $counts = (Send 'GET /control/counts').Json
        $counts.total, $counts.routes.'GET /albums/{id}', $counts.routes.other | Should -Be 4, 2, 1
    }

    It 'holds a request for at least the time that <Route> sets' -ForEach @(
        @{ Route = 'POST /control/settings'; Body = @{ delayMs = 200 } }
        @{ Route = 'POST /control/freeze'; Body = @{ durationMs = 200 } }
    ) {
        (Measure-Command { Send $Route $Body; Send 'GET /ping' }).TotalMilliseconds | Should -BeGreaterOrEqual 200
    }

    It 'turns requests away beyond its capacity' {
        $null = Send 'POST /control/settings' @{ capacity = 1 }
        $client = [Net.Http.HttpClient]::new()
        $replies = 1..20 | ForEach-Object { $client.GetAsync("$server/ping") }
        $replies.Result.StatusCode | Sort-Object -Unique | Should -Be OK, ServiceUnavailable
    }

    It 'refuses a setting that is unknown or out of range' {
        (Send 'POST /control/settings' @{ delay = 5 }).Json.error | Should -Match delay
        (Send 'POST /control/settings' @{ faultRate = 5 }).Json.error | Should -Match 'from 0 to 1'
    }

    It 'answers <Steps> with <Status> when the bug is <Bug>' -ForEach @(
        @{ Steps = 'crop rotate undo'; Bug = $false; Status = 200 }
        @{ Steps = 'crop rotate undo'; Bug = $true; Status = 500 }
        @{ Steps = 'blur crop undo rotate flip undo'; Bug = $true; Status = 500 }
        @{ Steps = 'rotate crop undo'; Bug = $true; Status = 200 }
        @{ Steps = 'crop rotate save undo'; Bug = $true; Status = 200 }
    ) {
        $null = Send 'POST /control/settings' @{ bug = $Bug }
        (-split $Steps).ForEach({ (Send "POST /editor/$_").Status })[-1] | Should -Be $Status
    }
}

Describe 'Start-BotDemoServer' {
    It 'passes its settings on, and gives a server that stops' {
        $other = Start-BotDemoServer -Delay 1.5ms -Jitter 0.002 -FaultRate 0.25 -Capacity 40 -Bug
        (Invoke-WebRequest "$other/control/settings").Content |
            Should -Be '{"delayMs":1.5,"jitterMs":2,"faultRate":0.25,"capacity":40,"bug":true}'
        $other, $other | Stop-BotDemoServer
        $other.IsRunning | Should -BeFalse
        Get-Process -Id $other.ProcessId -ErrorAction Ignore | Should -BeNullOrEmpty
    }

    It 'says when the port is taken' {
        { Start-BotDemoServer -Port ([uri] $server.Uri).Port } | Should -Throw '*is in use*'
    }

    It 'leaves no server behind when its parent is killed' {
        $run = Invoke-Pwsh {
            Import-Module $args[0]
            (Start-BotDemoServer).Uri
            Stop-Process -Id $PID -Force
        } $ModulePath
        $run.Output | Should -BeLike 'http://127.0.0.1:*'
        { 1..300 | ForEach-Object { Invoke-WebRequest "$($run.Output)/ping"; Start-Sleep -Milliseconds 100 } } |
            Should -Throw
    }
}
