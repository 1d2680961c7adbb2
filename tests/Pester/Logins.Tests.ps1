BeforeDiscovery {
    $hasServers = (Get-Command node -ErrorAction Ignore) -and (Test-Path "$PSScriptRoot/../node_modules/oidc-provider")
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer
    $url = "$($server.Uri)".TrimEnd('/')
    $echo = New-BtRequest /echo -Extract @{ Sent = '$.headers.Authorization' }

    function New-Credential([string] $User, [string] $Password) {
        [pscredential]::new($User, (ConvertTo-SecureString $Password -AsPlainText))
    }
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'Logins at servers that others wrote' -Skip:(-not $hasServers) {
    BeforeAll {
        $peer = Start-Peer node, "$PSScriptRoot/../Servers/logins.js"
        $site = "http://127.0.0.1:$(Read-Peer $peer)"
        $client = @{ ClientId = 'app'; ClientSecret = ConvertTo-SecureString 'the s&cret+1' -AsPlainText }

        function Get-Counts {
            (Invoke-RestMethod "$site/counts").PSObject.Properties | Sort-Object Name |
                ForEach-Object { "$($_.Name) $($_.Value)" }
        }

        function Invoke-Army([Parameter(ValueFromPipeline)] $Tree, $Login, $With = @{ Iterations = 3 }) {
            process { $Tree | Start-BotArmy -Count 10 -BaseUri $site -Login $Login -Wait @With 6> $null }
        }
    }

    BeforeEach { $null = Get-Counts }
    AfterAll { Stop-Peer $peer }

    It 'gets one token for the army from an authority, for requests, scripts and sockets' {
        $tree = New-BtSequence { New-BtRequest /api; New-BtAction { $Bot.Http.Get('/api') }; New-BtWebSocket /live }
        $result = $tree | Invoke-Army -Login (New-BotLogin -Authority $site @client -Scope api)
        $result.Passed | Should -BeTrue
        $result.Requests.Count | Should -Be 60
        $result.HookSteps | ForEach-Object { "$($_.Hook) $($_.Name) $($_.Count)" } | Sort-Object |
            Should -Be 'Login Discovery 1', 'Login Token 1'
        Get-Counts | Should -Be 'accepted 70', 'client_credentials 1'

        $result | Export-BotResult "$TestDrive/login.json"
        (Import-BotResult "$TestDrive/login.json").HookSteps.Hook | Should -Be Login, Login
    }

    It 'shares a token among the logins that a script makes alike' {
        $tree = New-BtAction { Invoke-BotRequest /api -Login (New-BotLogin -TokenUri /token @client) }
        $null = $tree | Start-BotArmy -Count 3 -Iterations 3 -BaseUri $site -Wait 6> $null
        Get-Counts | Should -Be 'accepted 9', 'client_credentials 1'
    }

    It 'meets no 401 in a run that outlasts its token' {
        $login = New-BotLogin -TokenUri /token -ClientId brief -ClientSecret $client.ClientSecret
        $result = New-BtSequence { New-BtRequest /api; New-BtWait 100ms } |
            Invoke-Army -Login $login -With @{ Duration = 8 }
        $tokens = $result.HookSteps[0].Count
        $tokens | Should -BeIn 2, 3
        Get-Counts | Should -Be "accepted $($result.Requests.Count)", "client_credentials $tokens"
    }

    It 'logs each bot in with its row of a feed' {
        $login = New-BotLogin -TokenUri /token @client -Credential (New-Credential '{{user}}' '{{password}}') -PerBot
        $accounts = 1..10 | ForEach-Object { @{ user = "u$_"; password = "password of u$_" } }
        $result = New-BtRequest /api -ExpectJson @{ '$.user' = '{{user}}' } |
            Invoke-Army -Login $login -With @{ Iterations = 3; OnStart = $accounts | New-BtFeed -Order Unique }
        $result.Errors | Should -BeNullOrEmpty
        Get-Counts | Should -Be 'accepted 30', 'password 10'
    }

    It 'starts from a refresh token, given to one request' {
        $form = @{ grant_type = 'password'; username = 'ann'; password = 'password of ann' }
        $form += @{ client_id = 'app'; client_secret = 'the s&cret+1' }
        $given = Invoke-RestMethod "$site/token" -Method Post -Body $form
        $login = New-BotLogin -TokenUri "$site/token" @client -RefreshToken $given.refresh_token
        $run = New-BtSequence {
            New-BtRequest /api -Login $login -ExpectJson @{ '$.user' = 'ann' }
            New-BtAction { Invoke-BotRequest /api -Login $login }
            New-BtRequest /api -ExpectStatus 401
        } | Invoke-BtTree -BaseUri $site
        $run.Error | Should -BeNullOrEmpty
        Get-Counts | Should -Be 'accepted 2', 'password 1', 'refresh_token 1', 'refused 1'
    }

    It "fails at once with the server's reason" {
        $login = New-BotLogin -Authority $site -ClientId app -ClientSecret wrong
        $result = New-BtRequest /api | Invoke-Army -Login $login -With @{ Duration = '2m' }
        $result.Reasons | Should -Be '-Login failed: HTTP 401 Unauthorized, invalid_client: client authentication failed'
        Get-Counts | Should -BeNullOrEmpty
    }

    It 'answers <Path> as the server asks' -ForEach @(
        @{ Path = '/basic'; Password = 'pässword of ann'; Challenged = 10 }
        @{ Path = '/digest'; Password = 'password of ann'; Challenged = 30 }
    ) {
        $request = New-BtRequest $Path -ExpectJson @{ '$.user' = 'ann' }
        $result = $request | Invoke-Army -Login (New-BotLogin -Credential (New-Credential ann $Password))
        $result.Requests.Succeeded | Should -Be 30
        Get-Counts | Should -Be 'answered 30', "challenged $Challenged"

        $wrong = New-BotLogin -UserName ann -Password wrong
        $result = $request | Invoke-Army -Login $wrong -With @{ Duration = '2m' }
        $result.Reasons[0] | Should -BeLike "-Login failed: HTTP 401 Unauthorized for 'ann'. The server asks for *"
        $result.Requests.Count | Should -BeLessOrEqual 10
    }

    It 'shows no credential of <_> in any view, log or file, though the server echoes it' -ForEach '/api', '/basic' {
        $login = $_ -eq '/api' ? (New-BotLogin -TokenUri /token @client) :
            (New-BotLogin -UserName ann -Password 'pässword of ann')
        $tree = New-BtSequence {
            New-BtRequest $_ -Extract @{ Echoed = '$.authorization' }
            New-BtAction Quote { $Context.Bare = $Context.Echoed.Split(' ')[1]; throw "Got $($Context.Bare)" }
        }
        $run = $tree | Invoke-BtTree -BaseUri $site -Login $login -LogPath "$TestDrive/run.log" -LogField Bare
        $result = $tree | Start-BotArmy -Count 1 -Iterations 1 -BaseUri $site -Login $login -Wait 6> $null
        $result | Export-BotResult "$TestDrive/run.json"
        $shown = @(
            $login, $run, $run.Context, $run.Trace, $run.Trace[0].Response, $result.Errors |
                ForEach-Object { $_ | Out-String -Width 999 }
            $login, $run, $run.Trace, $result.Errors | ForEach-Object { $_ | Format-List * | Out-String -Width 999 }
            $login | ConvertTo-Json
            Get-Content "$TestDrive/run.log", "$TestDrive/run.json"
        ) -join "`n"

        $run.Context.Bare.Length | Should -BeGreaterThan 20
        $shown | Should -Match 'Bare +\*\*\*'
        $shown | Select-String $run.Context.Bare, 's&cret', 'pässword' -SimpleMatch | Should -BeNullOrEmpty
        $result.Errors[0].Replay | Should -BeLike '*-Login $login*'
    }
}

Describe 'A login by script' {
    It 'runs in the session, also for a renewal while a cmdlet waits' -ForEach @{}, @{ InSession = $true } {
        $calls = [Collections.Generic.List[int]]::new()
        $login = New-BotLogin -Script {
            $calls.Add([runspace]::DefaultRunspace.Id)
            [pscustomobject] @{
                Token     = ConvertTo-SecureString "token-$($calls.Count)" -AsPlainText
                ExpiresOn = [DateTimeOffset]::Now.AddSeconds($calls.Count -eq 1 ? 0.2 : 3600)
            }
        }
        $run = New-BtSequence { New-BtWait 300ms; $echo } | Invoke-BtTree -BaseUri $url -Login $login @_
        $run.Context.Sent | Should -Be 'Bearer token-2'
        $calls | Should -Be ([runspace]::DefaultRunspace.Id), ([runspace]::DefaultRunspace.Id)
    }

    It 'runs between the statements of a session that goes on' {
        $script:count = 0
        $login = New-BotLogin -Script { @{ access_token = "token-$((++$script:count))"; expires_in = 4 } }
        $army = New-BtSequence { $echo; New-BtWait 20ms } | Start-BotArmy -Count 1 -BaseUri $url -Login $login
        Wait-Until { $script:count -gt 1 } -Seconds 60
        $result = Stop-BotArmy $army 6> $null
        $result.HookSteps[0].Succeeded | Should -BeGreaterThan 0
        $result.Passed | Should -BeTrue
    }

    It 'has a copy get the token while the session is blocked, and warns of it' {
        $lifetime = 0.2
        $login = New-BotLogin -Script { @{ Token = "from-$([runspace]::DefaultRunspace.Id)"; expires_in = $lifetime } }
        $done = [Threading.ManualResetEventSlim]::new()
        $own = "Bearer from-$([runspace]::DefaultRunspace.Id)"
        $look = New-BtAction { if ($Context.Sent -ne $own) { $done.Set() } }
        $army = New-BtSequence { $echo; $look; New-BtWait 20ms } | Start-BotArmy -Count 1 -BaseUri $url -Login $login
        $done.Wait(60000) | Should -BeTrue
        "$((Stop-BotArmy $army -WarningAction Ignore 6> $null).Warnings)" | Should -BeLike '*session was busy*'
    }

    It 'fails the run if it <Fault>' -ForEach @(
        @{ Fault = 'writes an error'; Script = { Write-Error 'Sign in first'; 'token' }; Reason = 'Sign in first' }
        @{ Fault = 'gives nothing'; Script = { }; Reason = 'The script gave no token*' }
    ) {
        $login = New-BotLogin -Script $Script
        $result = $echo | Start-BotArmy -Count 3 -Duration 1m -BaseUri $url -Login $login -Wait 6> $null
        $result.Reasons | Should -BeLike "-Login failed: $Reason"
        $result.Requests.Count | Should -Be 0
        $result.BotsStarted | Should -BeLessOrEqual 3
    }
}

Describe 'New-BotLogin' {
    It 'refuses <Reason>' -ForEach @(
        @{ Reason = 'Say how to log in*'; Given = @{} }
        @{ Reason = '*go together*'; Given = @{ UserName = 'ann' } }
        @{ Reason = 'Give the server a -ClientId*'; Given = @{ TokenUri = '/token' } }
        @{ Reason = '*Add -PerBot*'; Given = @{ UserName = 'bot{{Id}}'; Password = 'a' } }
    ) { { New-BotLogin @Given } | Should -Throw $Reason -ErrorId 'InvalidArgument,*' }

    It 'is refused by a run that has no origin to send it to' {
        { New-BtRequest "$url/ping" | Invoke-BtTree -Login (New-BotLogin -UseDefaultCredentials) } |
            Should -Throw '*-BaseUri*'
    }
}
