BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer
    $url = "$($server.Uri)".TrimEnd('/')

    function Get-Echo([BotArmy.BtNode] $Request, [hashtable] $Context = @{}) {
        $run = $Request | Invoke-BtTree -BaseUri $url -Context $Context
        if (-not $run.Succeeded) { throw "$($run.Error) $($run.Trace.Message)" }
        $run.Trace[-1].Response.Json
    }

    function Invoke-Army([BotArmy.BtNode] $Tree, [hashtable] $More = @{}) {
        $settings = @{ Count = 1; Iterations = 1; BaseUri = $url; WarningAction = 'Ignore' }
        $More.GetEnumerator().ForEach({ $settings[$_.Key] = $_.Value })
        $Tree | Start-BotArmy @settings -Wait 6> $null
    }
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'New-BtRequest' {
    It 'logs in, follows an extracted address and uploads a file, and is counted as the server counts' {
        Set-Content TestDrive:/cat.jpg 'meow' -NoNewline
        $tree = New-BtSequence {
            New-BtRequest /login -Json @{ user = 'bot{{Id}}' }
            New-BtRequest /albums -Form @{ name = 'Mine' } -Extract @{ Link = 'header:Location'; Album = '$.id' }
            New-BtRequest '{{Link}}' -Name Open -Check { $Response.Json.Owner -eq "bot$($Context.Id)" }
            New-BtRequest /photos -Form @{ albumId = '{{Album}}'; file = Get-Item TestDrive:/cat.jpg } -Check {
                $_.Json.fileName -eq 'cat.jpg' -and $_.Json.size -eq 4
            }
        }
        Invoke-RestMethod "$url/control/reset" -Method Post | Out-Null

        $result = Invoke-Army $tree @{ Count = 10; Iterations = 2 }

        $result.Errors | Should -BeNullOrEmpty
        $result.Steps.Name | Sort-Object | Should -Be 'Open', 'POST /albums', 'POST /login', 'POST /photos'
        $result.Requests.Count | Should -Be 80
        (Invoke-RestMethod "$url/control/counts").total | Should -Be 80
    }

    It 'sends <Kind> as JSON' -ForEach @(
        @{ Kind = 'a table'; Json = [ordered] @{ b = '{{Id}}'; a = @('x{{Id}}') }; Sent = '{"b":0,"a":["x0"]}' }
        @{ Kind = 'an object'; Json = [pscustomobject] @{ a = @{ b = $null } }; Sent = '{"a":{"b":null}}' }
        @{ Kind = 'an array'; Json = 1.5, $true, [DayOfWeek]::Monday; Sent = '[1.5,true,"Monday"]' }
        @{ Kind = 'an empty array'; Json = @(); Sent = '[]' }
        @{ Kind = 'text'; Json = '{"n": {{Id}}, "s": "{{Id}}"}'; Sent = '{"n": 0, "s": "0"}' }
    ) {
        (Get-Echo (New-BtRequest /echo -Json $Json)).body | Should -BeExactly $Sent
    }

    It 'keeps the data as it was at definition' {
        $data = @{ a = 1 }
        $request = New-BtRequest /echo -Json $data
        $data.a = 2

        (Get-Echo $request).body | Should -Be '{"a":1}'
    }

    It 'sends a secure string, and never shows it' {
        $secret = ConvertTo-SecureString 'open-sesame' -AsPlainText
        $request = New-BtRequest /echo -Json @{ password = $secret } -Headers @{ Authorization = 'Bearer abcdefgh' }

        $response = ($request | Invoke-BtTree -BaseUri $url).Trace[0].Response

        $response.Json.body | Should -Be '{"password":"open-sesame"}'
        "$response $($response | Out-String) $($request | Show-BtTree)" | Should -Not -Match 'sesame|abcdefgh'
    }

    It 'fails the step when the check says no' {
        $run = New-BtRequest /ping -Check { $Response.Content -eq 'ping' } | Invoke-BtTree -BaseUri $url

        $run.Succeeded | Should -BeFalse
        $run.Trace[0].Message | Should -Be 'Check failed'
        "$($run.Trace[0].Response)" | Should -Be 'HTTP 200 OK: pong'
    }

    It 'refuses <Fault> at definition' -ForEach @(
        @{ Fault = 'a bad JSONPath'; Given = @{ Extract = @{ A = '$.access-token' } }; Message = '*in brackets*' }
        @{ Fault = 'two bodies'; Given = @{ Body = 'a'; Json = 1 }; Message = '*only one of*' }
        @{ Fault = 'bad JSON text'; Given = @{ Json = '{a:1}' }; Message = '*not valid JSON*' }
    ) {
        { New-BtRequest /x @Given } | Should -Throw $Message -ErrorId 'InvalidArgument,*'
    }

    It 'refuses a run whose base is <Fault> before any bot starts' -ForEach @(
        @{ Fault = 'missing'; Given = @{}; Message = "*'/ping' is relative*-BaseUri*" }
        @{ Fault = 'no HTTP address'; Given = @{ BaseUri = 'localhost:8080' }; Message = '*must start with http*' }
    ) {
        { New-BtRequest /ping | Start-BotArmy -Count 1 -Iterations 1 @Given } | Should -Throw $Message
    }

    It 'keeps the trace ids that the server saw' {
        $tree = New-BtSequence {
            New-BtRequest /echo -Check { $Bot.Log($Response.Json.headers.traceparent) }
            New-BtAction { $Bot.Http.Get('/status/500') }
        }

        $result = $tree | Start-BotArmy -Count 1 -Iterations 1 -BaseUri $url -TraceParent -Wait `
            -InformationVariable said 6> $null

        "$said" | Should -Match "00-$(($result.Traces | Where-Object Step -EQ 'GET /echo').TraceId)-[0-9a-f]{16}-01"
        ($result.Traces | Where-Object Outcome -EQ Fail).Step | Should -Be 'GET /status/{id}'
    }
}

Describe 'Requests from a script' {
    It 'share cookies and default headers with compiled requests' {
        $run = New-BtSequence {
            New-BtRequest /login -Json @{ user = 'ann' }
            New-BtAction {
                $Context.User = (Invoke-BotRequest /me).Json.USER
                $Context.Cookie = $Bot.Http.GetCookie('session')
                $Bot.Http.Headers['X-Tenant'] = 7
                $Bot.Http.ClearCookies()
                $Bot.Http.SetCookie('/', 'lang=de')
                $Context.Status = $Bot.Http.Get('/me').StatusCode
            }
            New-BtRequest /echo -Extract @{ Tenant = '$.headers["X-Tenant"]'; Sent = '$.headers.Cookie' }
        } | Invoke-BtTree -BaseUri $url

        $run.Context.Cookie | Should -Not -BeNullOrEmpty
        $run.Context['User', 'Status', 'Tenant', 'Sent'] | Should -Be 'ann', 401, '7', 'lang=de'
    }

    It 'send each method, with data as JSON and text as it is' {
        $run = New-BtAction {
            $form = @{ 'Content-Type' = 'application/x-www-form-urlencoded' }
            $Context.Seen = @(
                $Bot.Http.Post('/echo', @{ a = '{{Id}}' })
                $Bot.Http.Put('/echo', '[1]')
                $Bot.Http.Patch('/echo', @{ a = 'b c' }, $form)
                $Bot.Http.Delete('/echo')
                Invoke-BotRequest '/echo?id={{Id}}' -Body '{{Id}}'
            ).Json.ForEach({ "$($_.method) $($_.headers['Content-Type']) $($_.body)$($_.query['id'])".Trim() })
        } | Invoke-BtTree -BaseUri $url

        $run.Context.Seen | Should -Be @(
            'POST application/json {"a":"{{Id}}"}'
            'PUT application/json [1]'
            'PATCH application/x-www-form-urlencoded a=b%20c'
            'DELETE'
            'POST text/plain; charset=utf-8 {{Id}}0'
        )
    }

    It 'are steps named by method and folded path, and fail without throwing' {
        $result = Invoke-Army (New-BtAction Script {
                $Bot.Http.Get("/albums/12/x/$(New-Guid)?page=1")
                $Bot.Http.Get("$url/albums/345/x/$(New-Guid)")
                Invoke-BotRequest /status/404 -Name Expected -ExpectStatus 404
                Invoke-BotRequest /ping -Name Checked -Check { $Response.Content -eq 'no' }
                Invoke-BotRequest /ping -Name Extracted -Extract @{ Word = 'regex:p(.+)' }
                $Context.Word -eq 'ong'
            })

        $result.Steps.ForEach({ "$($_.Name) $($_.Kind) $($_.Count) $($_.Failed)" }) | Sort-Object | Should -Be @(
            'Checked Request 1 1'
            'Expected Request 1 0'
            'Extracted Request 1 0'
            'GET /albums/{id}/x/{id} Request 2 2'
            'Script Action 1 0'
        )
    }

    It 'give status 0 and a counted cause when no response comes' {
        $closed = [Net.Sockets.Socket]::new('InterNetwork', 'Stream', 'Tcp')
        $closed.Bind([IPEndPoint]::new([ipaddress]::Loopback, 0))
        try {
            $result = Invoke-Army (New-BtAction Script {
                    $reply = $Bot.Http.Get('/')
                    $reply.StatusCode -eq 0 -and $reply.Error -eq 'Connection refused' -and $null -eq $reply.Json
                }) @{ BaseUri = "http://$($closed.LocalEndPoint)" }
        }
        finally { $closed.Dispose() }

        "$($result.Errors)" | Should -Be 'GET /: Connection refused'
        ($result.Steps | Where-Object Name -EQ Script).Succeeded | Should -Be 1
    }

    It 'are counted as failed when a time-out cuts them short' {
        $action = New-BtAction Script -Timeout 2s { try { $Bot.Http.Get('/delay/20000') } catch { 'Succeed' } }

        $result = Invoke-Army $action

        $result.Requests.Failed | Should -Be 1
        ($result.Steps | Where-Object Name -EQ Script).Failed | Should -Be 1
    }

    It 'say where they belong when called at the console' {
        { Invoke-BotRequest "$url/ping" } | Should -Throw '*Invoke-BtTree*' -ErrorId 'InvalidOperation,*'
    }
}
