# What a tester sees.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer
    $url = "$($server.Uri)".TrimEnd('/')
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'A handle' {
    It 'says at once what runs with <Load>, and how to watch and stop it' -ForEach @(
        @{ Load = @{ Count = 50 }; Words = '50 bots until it is stopped'; Target = 50 }
        @{ Load = @{ Count = 1; Iterations = 3 }; Words = '1 bot for 3 passes each'; Target = 1 }
        @{ Load = @{ Rate = 2.5; Duration = '5m' }; Words = '2.5 new bots a second for 5m'; Target = $null }
    ) {
        $army = New-BtWait 1h | Start-BotArmy @Load -Setup { Start-Sleep 600 }
        $shown = $army | Out-String
        $seen = $army.TargetCount
        $null = $army | Stop-BotArmy -GracePeriod 0 -WarningAction Ignore

        $seen | Should -Be $Target
        $shown | Should -BeLike "*Army runs $Words.*Watch-BotArmy $($army.Id) *Stop-BotArmy $($army.Id) *"
        $army | Out-String | Should -Not -Match 'Stop-BotArmy'
    }
}

Describe 'Long names' {
    It 'stay whole in the summary, the steps and a comparison' {
        $paths = '/ping', '/status/201', "/echo?$('a' * 30)=1&b=2", "/echo?$('a' * 30)=3&b=2"
        $result = New-BtSequence { $paths | ForEach-Object { New-BtRequest "$url$_" } } |
            Start-BotArmy -Iterations 1 -Wait

        foreach ($shown in $result, $result.Steps, ($result | Compare-BotResult $result)) {
            $text = $shown | Out-String -Width 200
            $paths | ForEach-Object { $text | Should -Match ([regex]::Escape("GET $url$_")) }
        }
        ($result.GetSummary() -split '\n' | Measure-Object Length -Maximum).Maximum | Should -BeLessThan 80
    }
}

Describe 'A comparison' {
    It 'is Worse when no pass succeeds any more, however few there were' {
        $before, $after, $again = 200, 503, 200 | ForEach-Object {
            New-BtRequest /ping | Start-BotArmy -Iterations 2 -Wait -BaseUri $url -Setup (New-BtRequest /status/$_)
        }

        ($after | Compare-BotResult $before).Reasons | Should -BeLike 'No pass succeeded*'
        ($again | Compare-BotResult $before).Verdict | Should -Be Same
    }
}

Describe 'A failed Invoke-BtTree' {
    It 'shows the step and its cause' {
        New-BtSequence { New-BtRequest /ping; New-BtRequest /status/500 -Name Pay } | Invoke-BtTree -BaseUri $url |
            Out-String | Should -Match "Error\s+: 'Pay' failed: HTTP 500"
    }
}

Describe 'A log of <_>' -ForEach 'pwsh', 'botarmy' {
    It 'is plain, and has the replay command whole and each warning once' {
        Set-Content "$TestDrive/log.ps1" @"
Import-Module $($_ -eq 'pwsh' ? "'$ModulePath'" : 'BotArmy')
`$result = New-BtRequest /status/500 |
    Start-BotArmy -Iterations 1 -Wait -BaseUri '$url' -MaximumRedirection 4 -Seed 123456789 -Threshold 'p95 < 200'
`$result
`$result | Out-File '$TestDrive/summary.txt'
Set-Content '$TestDrive/replay.txt' `$result.Errors[0].Replay
$(if ($_ -ne 'pwsh') { '$result | Assert-BotResult' })
"@
        $command = $_ -eq 'pwsh' ? @(Get-PwshCommand) + '-File' : @($HostPath, 'run')
        $run = Invoke-Program (@('env', '-u', 'NO_COLOR', 'TERM=xterm') + $command + "$TestDrive/log.ps1")
        $replay = "Replay: $(Get-Content $TestDrive/replay.txt)"
        $log = $run.Output + "`n" + $run.Error

        $replay.Length | Should -BeGreaterThan 100
        $run.Output -split '\n' | Should -Contain $replay
        [regex]::Count($log, 'bare number') | Should -Be 1
        Get-Content "$TestDrive/summary.txt" -Raw | Should -Match 'Warning: .*bare number'

        # pwsh colours its own warnings.
        $log -replace '.*WARNING.*', ($_ -eq 'pwsh' ? '' : '$0') | Should -Not -Match '\e'
        if ($_ -ne 'pwsh') { $run.Error -split '\n' | Should -Contain "  $replay" }
    } -Skip:$IsWindows
}
