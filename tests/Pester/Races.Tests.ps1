BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer
    $url = "$($server.Uri)".TrimEnd('/')
    $newAlbum = New-BtSequence {
        New-BtRequest /login -Json @{ user = 'ann' }
        New-BtRequest /albums -Method Post -Extract @{ Album = '$.id' }
    }
    $print = New-BtRequest '/albums/{{Album}}/print' -Method Post

    function Set-Bug([bool] $Planted) {
        $null = Invoke-RestMethod "$url/control/settings" -Method Post -Body (@{ bug = $Planted } | ConvertTo-Json)
        $null = Invoke-RestMethod "$url/control/reset" -Method Post
    }
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'Find-BtRace' {
    It 'finds a double spend, with the traces of a round and a test that fails until it is mended' {
        Set-Bug $true
        $race = $print | Find-BtRace -Before $newAlbum -AtMost 1 -Rounds 100 -BaseUri $url
        $race.Rounds | Should -Be 100
        $race.Hits | Should -BeGreaterThan 0
        $race.Results.Trace.Response.StatusCode | Should -Be 201, 201
        $race.Results.Context.Album | Should -Be $race.Before.Context.Album, $race.Before.Context.Album
        $race | Out-String | Should -Match 'Bot \d+, POST /albums/{{Album}}/print: Succeed'

        $test = [scriptblock]::Create(($race.PesterTest -split "`n" -match 'Find-BtRace')[0])
        { & $test } | Should -Throw '*A race in*'
        Set-Bug $false
        { & $test } | Should -Not -Throw
    }

    It 'finds nothing in an atomic server, and sends just what it says' {
        Set-Bug $false
        $print | Find-BtRace -Before $newAlbum -AtMost 1 -Count 5 -Rounds 30 -BaseUri $url | Should -BeNullOrEmpty
        $routes = (Invoke-RestMethod "$url/control/counts").routes
        $routes.'POST /login', $routes.'POST /albums/{id}/print' | Should -Be 30, 150
    }

    It 'finds a lost update by a check, in scripts that have all started before any goes on' {
        $adding = New-BtAction Add {
            $read = $Context.Account.Balance
            $Context.Account.Readers.Enqueue($Bot.Id)
            while ($Context.Account.Readers.Count -lt 2) { Start-Sleep -Milliseconds 1 }
            $Context.Account.Balance = $read + 1
        }
        $opening = {
            $Context.Account = @{ Balance = 0; Readers = [Collections.Concurrent.ConcurrentQueue[long]]::new() }
        }
        $sound = { $Results[0].Context.Account.Balance -eq $Results.Count; 1 -eq 1 }
        ($adding | Find-BtRace -Before $opening -Check $sound -Rounds 3).Hits | Should -Be 3
    }

    It 'goes on if a bot dies before the start' {
        $onStart = { if ($Bot.Id % 3 -eq 1) { throw 'No' } }
        New-BtRequest /ping | Find-BtRace -Before { } -OnStart $onStart -AtMost 1 -Rounds 3 -BaseUri $url |
            Should -BeNullOrEmpty
    }

    It 'is an error if <Fault>' -ForEach @(
        @{ Fault = 'no bot succeeds'; Given = @{ Before = { $Context.Album = 1 } }; Message = '*nothing was*401*' }
        @{ Fault = '-Before fails'; Given = @{ Before = { throw 'No stock' } }; Message = '-Before failed*No stock*' }
        @{ Fault = 'no round could be a race'; Given = @{ Before = { }; AtMost = 2 }; Message = '*-Count greater*' }
    ) {
        $Given['AtMost'] ??= 1
        { $print | Find-BtRace @Given -Rounds 2 -BaseUri $url } | Should -Throw $Message
    }
}
