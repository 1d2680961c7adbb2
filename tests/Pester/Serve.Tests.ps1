BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Import-Module "$PSScriptRoot/../Tools/Servers.psm1"
    $WarningPreference = 'SilentlyContinue'
    $key = "$TestDrive/cluster.key"
    $null = Invoke-Program $HostPath, key, $key
    $token = (Invoke-Program $HostPath, key, $key, --token).Output

    $null = New-Item "$TestDrive/trees/My.Tree.ps1" -Force -Value @'
$greeting = Get-BotSharedData greeting
New-BtSequence { New-BtAction Greet { Write-Host "$greeting $($Shared.albums) $($Context.Mood)" }; New-BtWait 50ms }
'@
    $null = New-Item "$TestDrive/trees/Cheerful.ps1" -Value '@{ OnStart = { $Context.Mood = "glad" } }'
    $null = New-Item "$TestDrive/outside.ps1" -Value 'New-BtWait 1s'
    if (-not $IsWindows) {
        $null = New-Item "$TestDrive/trees/link.ps1" -ItemType SymbolicLink -Target "$TestDrive/outside.ps1"
    }

    $other = "$TestDrive/other.key"
    $null = Invoke-Program $HostPath, key, $other
    $clusterPort = Get-FreePort
    $server = Start-Server $TestDrive '--key', $key, '--cluster-port', $clusterPort, '--trees', "$TestDrive/trees"
    $open = Start-Server $TestDrive '--trees', "$TestDrive/trees", '--open-legacy-routes' -Environment @{
        XDG_DATA_HOME = "$TestDrive/data"
    }
    $server, $open | Wait-Server
    $on = @{ Cluster = $server.Uri; ClusterKey = $key }

    function Read-Certificate([string] $Path) {
        $bytes = [Convert]::FromBase64String((Get-Content $Path | ConvertFrom-Json).certificate)
        [Security.Cryptography.X509Certificates.X509CertificateLoader]::LoadPkcs12($bytes, $null)
    }

    $bearer = @{ Authorization = "Bearer $token" }
    function Send([string] $Request, [object] $Body, [hashtable] $Headers = $bearer, [psobject] $To = $server) {
        $method, $route = -split $Request
        $json = $Body -is [hashtable] ? @{ Body = $Body | ConvertTo-Json } : $Body ? @{ Body = $Body } : @{}
        Invoke-WebRequest "$($To.Uri)$route" -Method $method -Headers $Headers -SkipHttpErrorCheck -NoProxy @json
    }
}

AfterAll { $server, $open | Stop-Child }

Describe 'botarmy key' {
    It 'makes a file that only its owner can read' -Skip:$IsWindows {
        [IO.File]::GetUnixFileMode($key) | Should -Be ([IO.UnixFileMode] 'UserRead, UserWrite')
    }

    It 'never replaces a key' {
        $before = Get-Content $key -Raw
        (Invoke-Program $HostPath, key, $key).ExitCode | Should -Be 2
        Get-Content $key -Raw | Should -Be $before
    }

    It 'is done for a server that has none, which prints the place and no secret' {
        $open.Said | Should -Match 'the cluster key .*cluster\.key'
        $server.Said | Should -Not -Match $token
    }
}

Describe 'A server' {
    It 'answers /health to anyone' {
        (Send 'GET /health' -Headers @{}).StatusCode | Should -Be 200
    }

    It 'refuses <_> with no token and with a wrong one' -ForEach @(
        'POST /load_test/start', 'DELETE /load_test/stop', 'GET /logs', 'GET /metrics', 'GET /', 'GET /api/v1/armies',
        'GET /api/v1/membership', "PUT /api/v1/armies/$([guid]::Empty)", "GET /dashboard/$([guid]::Empty)/data"
    ) {
        (Send $_ -Headers @{}).StatusCode | Should -Be 401
        (Send $_ -Headers @{ Authorization = "Bearer $('0' * 64)" }).StatusCode | Should -Be 401
    }

    It 'waives the token for the legacy routes alone, and not for a web page' {
        (Send 'GET /metrics' -Headers @{} -To $open).StatusCode | Should -Be 200
        (Send 'GET /api/v1/armies' -Headers @{} -To $open).StatusCode | Should -Be 401
        (Send 'GET /metrics' -Headers @{ Origin = 'https://example.test' } -To $open).StatusCode | Should -Be 401
    }

    It 'talks on its cluster port only to the holder of its key' {
        $greeted = foreach ($file in $key, $other, $null) {
            $options = [Net.Security.SslClientAuthenticationOptions] @{ TargetHost = 'botarmy' }
            $options.CertificateChainPolicy = @{ TrustMode = 'CustomRootTrust'; RevocationMode = 'NoCheck' }
            $null = $options.CertificateChainPolicy.CustomTrustStore.Add((Read-Certificate $key))
            if ($file) { $options.ClientCertificates = [X509Certificate[]] (Read-Certificate $file) }
            $client = [Net.Sockets.TcpClient]::new('127.0.0.1', $clusterPort)
            try {
                $tls = [Net.Security.SslStream]::new($client.GetStream())
                $tls.AuthenticateAsClient($options)
                $tls.ReadByte() -ge 0
            }
            catch [IO.IOException], [Security.Authentication.AuthenticationException] { $false }
            finally { $client.Dispose() }
        }
        $greeted | Should -Be $true, $false, $false
    }

    It 'refuses another version' {
        $reply = Send 'GET /api/v1/armies' -Headers @{ Authorization = "Bearer $token"; 'BotArmy-Version' = '0.0.1' }
        ($reply.Content | ConvertFrom-Json).id | Should -Be VersionMismatch
    }

    It 'refuses a request that is too large' {
        $headers = @{ Authorization = "Bearer $token"; Expect = '100-continue' }
        (Send 'POST /load_test/start' (' ' * 2MB) $headers).StatusCode | Should -Be 413
    }

    It 'runs no tree named <_>' -ForEach '../outside.ps1', '../outside', 'link.ps1', 'absolute', 'missing' {
        $name = $_ -eq 'absolute' ? "$TestDrive/outside.ps1" : $_
        (Send 'POST /load_test/start' @{ n = 1; tree = $name }).StatusCode | Should -Be 400
    }

    It 'says what is wrong with <Body>' -ForEach @(
        @{ Body = '{'; Why = 'JSON' }
        @{ Body = '{"tree":"My.Tree"}'; Why = 'n is missing' }
        @{ Body = '{"n":1,"tree":"My.Tree","custom":"[a: run()]"}'; Why = 'keyword list' }
    ) {
        $reply = Send 'POST /load_test/start' $Body
        $reply.StatusCode | Should -Be 400
        $reply.Content | Should -Match $Why
    }

    It "starts, measures, logs and stops as bot_army's routes do" {
        $start = @{ n = 3; tree = 'My.Tree'; bot = 'Cheerful'; custom = '[greeting: "hi: there", albums: 20]' }
        $reply = Send 'POST /load_test/start' $start
        $reply.StatusCode | Should -Be 200 -Because $reply.Content
        (Send 'POST /load_test/start' $start).StatusCode | Should -Be 409
        Wait-Until { ((Send 'GET /metrics').Content | ConvertFrom-Json).actions.Greet.runs -gt 0 }
        $metrics = (Send 'GET /metrics').Content | ConvertFrom-Json
        $metrics.bot_count, $metrics.total_error_count | Should -Be 3, 0
        $metrics.actions.Greet.psobject.Properties.Name | Should -Be runs, avg_duration, success_count, error_count

        (Send 'DELETE /load_test/stop').StatusCode | Should -Be 200
        ((Send 'GET /metrics').Content | ConvertFrom-Json).bot_count | Should -Be 0
        (Send 'GET /logs').Content | Should -Match 'hi: there 20 glad'
        (Send 'GET /').Content | Should -Match Greet
    }

    It "runs an editor's project with the actions that the bot's script defines, and with no token if it is open" {
        New-BtSequence { New-BtAction Wave { }; New-BtWait 1s } | Export-BtTree -Path "$TestDrive/trees/drawn.json"
        Set-Content "$TestDrive/trees/Waver.ps1" 'function Wave { Write-Host Waved }'
        $reply = Send 'POST /load_test/start' @{ n = 2; tree = 'drawn.json'; bot = 'Waver' } @{} $open
        $reply.StatusCode | Should -Be 200 -Because $reply.Content
        Wait-Until { (Send 'GET /logs' -Headers @{} -To $open).Content -match 'Waved' }
        (Send 'DELETE /load_test/stop' -Headers @{} -To $open).StatusCode | Should -Be 200
    }
}

Describe 'What travels' {
    BeforeEach { Clear-BotSharedData }

    It 'makes every kind of node again' {
        $leaf = New-BtWait 1ms { 2 }
        $graph = New-BotGraph
        Add-BotGraphEdge $graph Start Next
        $tree = New-BtSequence {
            New-BtDone
            New-BtAction Act { param($a) $a } -ArgumentList 1, { 2 } -Timeout 1s
            New-BtAlwaysFail $leaf; New-BtAlwaysSucceed $leaf; New-BtNegate $leaf; New-BtSelector $leaf -Name Pick
            New-BtBackground $leaf; New-BtPace $leaf -Every 1s; New-BtRandom $leaf, $leaf -Weight 1, 3
            New-BtRepeat $leaf -Count { 2 }; New-BtRepeat $leaf -For 1s; New-BtRepeat $leaf -UntilFail
            New-BtRetry $leaf -Count 2 -Delay 1s; New-BtTimeout $leaf -After 1s
            New-BtBarrier -Count 2 -Timeout 1s; New-BtDequeue Jobs -As Job; New-BtWaitFor Go
            New-BtChance 0.25; New-BtError 'No {{Id}}'; New-BtLog 'Hi'
            @{ user = 'ann' }, @{ user = '007' } | New-BtFeed -Order Unique -PerBot
            New-BtRequest /a -Method Post -Json @{ a = 1, 2 } -ExpectStatus 201 -Extract @{ A = '$.a' } -Check { $true }
            New-BtForm @{ a = $true; b = 1, 2 } -Selector form -Button Go; New-BtLink 'A*' -Selector a -Random
            New-BtParallel $leaf, $leaf -Limit 1; New-BtNewSession
            New-BtWebSocket /ws -OnMessage { 1 }; New-BtSend @{ a = 1 }; New-BtSend -Bytes 1, 2
            New-BtReceive -Match a -Timeout 1s; New-BtReceive -FromBot { $true }; New-BtDisconnect; New-BtEventStream /e
            New-BtEventStream /chat -Json @{ a = 1 }; New-BtHub /hub -Transport LongPolling; New-BtHubCall Say 1, 'a'
            New-BtGraphQL /graphql '{ a }' @{ b = 1 }; New-BtGrpc A/B @{ a = 1 } -Uri '{{Server}}' -ExpectStatus NotFound
            $graph | New-BtWalk -Action @{ Start = $leaf; Next = { 1 } } -Steps 3
        }
        $kinds = @($tree.Kind) + $tree.Children.Kind + 'Wait' | Sort-Object -Unique
        $kinds | Should -Be ((Get-Command -Module BotArmy New-Bt*).Name -replace '^New-Bt' | Sort-Object)

        $null = $tree | Start-BotArmy @on -Name Kinds -Count 1 -Iterations 1 -BaseUri $server.Uri -Wait
        $run = Invoke-Pwsh {
            param($module, $cluster, $key)
            Import-Module $module
            (Get-BotArmy Kinds -Cluster $cluster -ClusterKey $key).Trees | Show-BtTree
        } $ModulePath, $server.Uri, $key
        $run.Error | Should -BeNullOrEmpty
        $run.Output -replace '[^ -~]+', ' ' |
            Should -Be (($tree | Show-BtTree | Out-String).TrimEnd() -replace '[^ -~]+', ' ')
    }

    It 'keeps the types of captured values, takes functions along, and brings back output and the log' {
        function Get-Shape($Value) { "$($Value.GetType().Name) $($Value | ConvertTo-Json -Compress -Depth 5)" }
        $values = 1, 2L, 0.1, 1.50d, '007', [char] 'x', $true, [datetime] '2020-01-02', [guid]::Empty, [byte[]] (1, 2),
            [int[]] (1, 2), [Collections.Generic.List[string]] ('a', 'b'), [ordered] @{ b = 1; a = @{ c = $null } },
            [pscustomobject] @{ Name = 'x' }, [uri] 'https://example.test/a'
        $files = @{ LogPath = "$TestDrive/bots.log"; ResultPath = "$TestDrive/r.json" }
        $secret = ConvertTo-SecureString 'hunter2' -AsPlainText
        $result = New-BtAction Describe {
            $Shared.Shapes = @(foreach ($value in $values) { Get-Shape $value })
            $Shared.SecretLength, $Shared.Nothing = $secret.Length, $null
            Write-Host 'Described'
        } | Start-BotArmy @on -Count 1 -Iterations 1 -Wait @files -InformationVariable said 6> $null

        $result.Errors | Should -BeNullOrEmpty
        Get-BotSharedData Shapes | Should -Be @(foreach ($value in $values) { Get-Shape $value })
        Get-BotSharedData SecretLength | Should -Be 7
        "$said" | Should -Match '\[bot 0\] Described'
        Get-Content "$TestDrive/bots.log" -Raw | Should -Match Describe
        (Import-BotResult "$TestDrive/r.json").IsComplete | Should -BeTrue
    }

    It 'samples a monitor on the server' {
        $result = New-BtWait 100ms | Start-BotArmy @on -Count 1 -Iterations 1 -Monitor @{ Process = { $PID } } -Wait
        $result.Metrics.Where({ $_.Name -eq 'Process' }).Value | Should -Be $server.Process.Id
    }

    It 'refuses a value by its name' {
        $stream = [IO.MemoryStream]::new()
        { New-BtAction Read { $stream.Length } | Start-BotArmy @on -Count 1 } |
            Should -Throw "'stream' in the node 'Read' cannot travel*MemoryStream*"
        { New-BtWait 1s | Start-BotArmy @on -Count 1 -SharedData @{ Pipe = $stream } } |
            Should -Throw "*'Pipe' cannot travel*"
    }

    It 'refuses a script that only its own session can run' {
        Mock Remove-Item { }
        $action = New-BtAction { Remove-Item ./precious }
        { $action | Start-BotArmy @on -Count 1 -Iterations 1 } | Should -Throw "'Remove-Item' is mocked*-InSession*"
    }

    It 'refuses a server that lacks a module' {
        Import-Module (New-Item "$TestDrive/Rare.psm1" -Value 'function Get-Rare { 1 }')
        $tree = New-BtAction Use { Get-Rare }
        Remove-Item "$TestDrive/Rare.psm1"
        { $tree | Start-BotArmy @on -Count 1 } | Should -Throw "*$($server.Uri)*lacks the module 'Rare'*"
    }

    It 'stops early for -AbortOnFail, and starts no bot when -Setup fails' {
        $army = New-BtSequence { New-BtWait 10ms; New-BtError Broken } | Start-BotArmy @on -Count 20 -AbortOnFail
        ($army | Wait-BotArmy -Timeout 2m).IsComplete | Should -BeTrue
        $result = New-BtWait 1s | Start-BotArmy @on -Count 2 -Setup { throw 'No' } -Teardown { $Shared.Tidy = 1 } -Wait
        $result.Passed, $result.BotsStarted, (Get-BotSharedData Tidy) | Should -Be $false, 0, 1
    }

    It 'says so when no server answers' {
        { Get-BotArmy -Cluster "http://127.0.0.1:$(Get-FreePort)" -ClusterKey $key } |
            Should -Throw -ErrorId 'ClusterUnreachable,*'
    }

    It 'needs neither Orleans nor ASP.NET Core in the console' {
        [AppDomain]::CurrentDomain.GetAssemblies().FullName -match '^(Orleans|Microsoft\.AspNetCore)' |
            Should -BeNullOrEmpty
    }
}
