BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer
    $url = $server.Uri

    function Get-Failure([scriptblock] $Assertion) {
        try { & $Assertion } catch { return $_ }
        throw 'The assertion passed.'
    }
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'Assert-BtTree' {
    It 'says nothing of a tree that succeeds, unless asked for the result' {
        New-BtWait 0 | Assert-BtTree | Should -BeNullOrEmpty
        (New-BtDone | Assert-BtTree -PassThru).Outcome | Should -Be Done
    }

    It 'gives the path, the last steps, the response and the seed' {
        $tree = New-BtSequence -Name Shop { New-BtRequest /ping -Name Ping; New-BtRequest /albums -Name Browse }
        $lines = "$(Get-Failure { $tree | Assert-BtTree -BaseUri $url -Seed 42 })" -split '\r?\n'
        $lines[0] | Should -BeLike "Expected the tree 'Shop' to succeed, but it failed in 'Browse': HTTP 401*"
        $lines[1] | Should -Be 'Path: Shop > Browse.'
        $lines[3] | Should -BeLike '  1. Ping: Succeed in *'
        $lines[-2] | Should -BeLike "Response to 'Browse': HTTP 401*error*"
        $lines[-1] | Should -Be 'Seed: 42'
    }

    It 'fails for <Text>' -ForEach @(
        @{ Text = "died in 'Error': Boom"; Assertion = { New-BtError Boom | Assert-BtTree -AllowFail } }
        @{ Text = 'did not end'; Assertion = { New-BtWait 1h | Assert-BtTree -Timeout 50ms } }
        @{ Text = 'nothing was piped in'; Assertion = { @() | Assert-BtTree } }
        @{ Text = "failed in 'Chance'"; Assertion = { New-BtChance 0.5 | Assert-BtTree -Choices 0, 1, 0 } }
        @{ Text = 'is not a node'; Assertion = { { 'work' } | Assert-BtTree } }
    ) {
        "$(Get-Failure $Assertion)" | Should -Match $Text
    }

    It 'lets passes fail with -AllowFail, and no request with -Strict' {
        $tree = New-BtSelector { New-BtRequest /status/500 -Name Pay; New-BtChance 0 }
        $tree | Assert-BtTree -BaseUri $url -AllowFail
        "$(Get-Failure { $tree | Assert-BtTree -BaseUri $url -AllowFail -Strict })" |
            Should -Match "died in 'Pay': HTTP 500"
    }

    It 'ends a script that has no Pester' {
        $run = Invoke-Pwsh {
            $ErrorActionPreference = 'Continue'
            Import-Module $args[0]
            New-BtError Boom | Assert-BtTree
            'Went on'
        } $ModulePath
        $run.ExitCode, $run.Output | Should -Be 1, ''
        $run.Error | Should -Match 'Boom'
    }
}

Describe 'Assert-BotResult' {
    BeforeAll {
        $good = New-BtWait 0 -Name Think | Start-BotArmy -Count 3 -Iterations 2 -Wait
        $tree = New-BtSequence -Name Shop { New-BtError Boom -Name Pay }
        $bad = $tree | Start-BotArmy -Iterations 1 -Seed 9 -Wait
    }

    It 'judges by further thresholds' {
        ($good | Assert-BotResult -Threshold 'Think: count == 6' -PassThru).Thresholds.Actual | Should -Be 6
        "$(Get-Failure { Assert-BotResult $good -Threshold 'Think: count > 6' })" | Should -Match 'count > 6: was 6'
        $bad | Assert-BotResult -Threshold 'errors <= 1'
    }

    It 'gives the reason, the path, the replay command and the seed' {
        "$(Get-Failure { $bad | Assert-BotResult })" |
            Should -Match '(?s)1 bot died.*Boom.*Path: Shop > Pay.*Replay: \$tree \| Invoke-BtTree -Seed 9 .*Seed: 9$'
    }

    It 'never passes for want of a result: <Text>' -ForEach @(
        @{ Text = 'nothing was piped'; Assertion = { @() | Assert-BotResult } }
        @{ Text = 'got \$null'; Assertion = { $null | Assert-BotResult } }
        @{ Text = 'Add -Wait'; Assertion = { New-BtDone | Start-BotArmy -Iterations 1 | Assert-BotResult } }
    ) {
        "$(Get-Failure $Assertion)" | Should -Match $Text
    }
}

Describe '-Mock' {
    BeforeAll {
        $tree = New-BtSequence {
            New-BtSequence -Name 'Log in' { New-BtRequest /form; New-BtRequest /login }
            New-BtRetry -Count 3 -Delay 1h { New-BtRequest /pay -Name Pay }
        }
    }

    It 'replaces composites and requests, which keep their names and need no server' {
        $run = $tree |
            Invoke-BtTree -Mock @{ 'log IN' = { $Context.Token = 7 }; Pay = 'Fail', $false, 'Succeed' } -SkipWait
        $run.Trace.ForEach({ "$_" }) | Should -BeExactly 'Log in: Succeed', 'Pay: Fail', 'Pay: Fail', 'Pay: Succeed'
        $run.Context.Token | Should -Be 7
    }

    It 'takes a node, and leaves the tree as it was' {
        ($tree | Invoke-BtTree -Mock @{ 'Log in' = New-BtDone; Pay = 'Error' }).Outcome | Should -Be Done
        $tree.Children.Kind | Should -Be Sequence, Retry
    }

    It 'reaches into hooks' {
        $hook = New-BtRequest /login -Name 'Log in'
        (New-BtDone | Invoke-BtTree -OnStart $hook -Mock @{ 'Log in' = $true }).Trace.Name | Should -Be 'Log in', Done
    }

    It 'refuses a name that the tree lacks, and what is no outcome' {
        { $tree | Invoke-BtTree -Mock @{ Pya = 'Fail' } } | Should -Throw "*no node named 'Pya'*nearest name is 'Pay'*"
        { $tree | Invoke-BtTree -Mock @{ Pay = 'Failed' } } | Should -Throw "*'Failed' is no outcome for 'Pay'*"
    }
}

Describe 'Under Pester <_>' -ForEach '5.9.1', '6.2.0' {
    BeforeAll {
        $broken = Join-Path $TestDrive Broken.Tests.ps1
        Set-Content $broken "Describe 'Shop' {", "It 'pays' {", 'New-BtError Boom | Assert-BtTree', '} }'
        $suites = @($broken; if ($_ -like '5*') { Join-Path $RepositoryRoot examples Albums.Tests.ps1 })
        $run = Invoke-Pwsh {
            $module, $pester, $suites = $args
            Import-Module $module, $pester
            Set-StrictMode -Version Latest
            $tests = Invoke-Pester $suites -PassThru
            "Failed: $($tests.FailedCount + $tests.FailedBlocksCount + $tests.FailedContainersCount)"
            "Passed: $($tests.PassedCount)"
        } (@($ModulePath, $Pester5Path.Replace('5.9.1', $_)) + $suites)
    }

    It 'a failure reads as an assertion at the line of the test' {
        $run.Output | Should -Match "(?m)^\s*Expected the tree 'Error' to succeed"
        $run.Output | Should -Match 'at New-BtError Boom \| Assert-BtTree, .*Broken.Tests.ps1:3'
    }

    # The tests of the examples run it under Pester 6, through botarmy test.
    It 'the example suite passes' -ForEach @($_ -like '5*' ? 8 : @()) -AllowNullOrEmptyForEach {
        $run.Output | Should -Match "Failed: 1\s+Passed: $_"
    }
}
