BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $PSDefaultParameterValues = @{ 'Find-BotCapacity:CoolDown' = 0 }

    function Assert-Narrow([object] $Value) {
        ($Value | Out-String -Width 200 -Stream | Measure-Object Length -Maximum).Maximum | Should -BeLessOrEqual 80
    }
}

Describe 'Compare-BotResult' {
    BeforeAll {
        function Invoke-Run([string] $Wait, [string] $Other) {
            New-BtSequence { New-BtWait $Wait -Name Think; New-BtWait 0 -Name $Other } |
                Start-BotArmy -Count 40 -Iterations 1 -Wait
        }
        $quick, $slow = (Invoke-Run 0 Old), (Invoke-Run 700ms New)
    }

    It 'gives the change of each figure' {
        $comparison = Compare-BotResult $quick $slow
        $step = $comparison.Steps[0]

        "$comparison $($step.Kind) $($step.FailureChange)" | Should -Be 'Worse Action 0'
        $step.P99Change | Should -Be (100 * ($step.Current.P99 - $step.Baseline.P99) / $step.Baseline.P99)
        $step.RateChange | Should -Be (100 * ($step.Current.Rate - $step.Baseline.Rate) / $step.Baseline.Rate)
    }

    It 'calls a slower step Worse, and names the steps that came and went' {
        $comparison = Compare-BotResult $quick $slow
        $comparison.Verdict | Should -Be Worse
        $comparison.Steps.Name | Should -Be Think
        $comparison.Added, $comparison.Removed | ForEach-Object { $_ } | Should -Be New, Old
        $comparison | Out-String | Should -Match '(?s)WORSE.*Think: p50 rose.*Added: New.*Removed: Old'
        Assert-Narrow $comparison
    }

    It 'takes the current run from the pipeline, and a tolerance as a number or a percentage' {
        ($quick | Compare-BotResult $slow -Tolerance 10).Verdict | Should -Be Better
        ($quick | Compare-BotResult $slow -Tolerance '100%').Verdict | Should -Be Same
        ($quick | Compare-BotResult $slow -MinimumChange 1h).Verdict | Should -Be Same
    }

    It 'refuses the tolerance <_>' -ForEach '-1', 'much', 'NaN' {
        { Compare-BotResult $quick $slow -Tolerance $_ } | Should -Throw '*not a percentage*'
    }
}

Describe 'Find-BotCapacity' {
    BeforeAll { $think = New-BtWait 1ms -Name Think }

    It 'brackets the limit of a server, and leaves no army behind' {
        $server = Start-BotDemoServer -Capacity 2
        $armies = Get-BotArmy | ForEach-Object Id
        # Only the server's own refusals decide, so a slow machine changes little: in 1s it takes 2 and queues 2.
        $search = @{ Threshold = 'failures == 0'; Start = 2; Maximum = 64; TrialDuration = '1s'; Precision = '100%' }
        try { $found = New-BtRequest /ping | Find-BotCapacity -BaseUri $server.Uri @search 6> $null }
        finally { $server | Stop-BotDemoServer }

        $found.Capacity | Should -BeIn 2, 4, 8
        $found.Trials[-1].Reasons | Should -Match 'failures == 0'
        $found.Result.Passed | Should -BeTrue
        Get-BotArmy | ForEach-Object Id | Should -Be $armies
        Assert-Narrow $found
    }

    It 'says that the maximum passed, with a line for each trial' {
        $search = @{ By = 'Count'; Maximum = 3; Threshold = 'errors == 0'; TrialDuration = '100ms' }
        $found = $think | Find-BotCapacity @search -InformationVariable lines 6> $null
        $found.Trials.Load | Should -Be 1, 2, 3
        $found.LimitedBy | Should -Be Maximum
        $found | Out-String | Should -Match 'at least 3 bots'
        "$($lines[-1])" | Should -Be 'Trial 3 at 3 bots: passed'
    }

    It 'says that even the lowest load failed' {
        $found = New-BtError Broken | Find-BotCapacity -Threshold 'errors == 0' -TrialDuration 100ms 6> $null
        $found.Capacity, $found.LimitedBy | Should -Be 0, Start
        $found.Message | Should -Match 'lowest load, 10/s, failed: errors == 0'
    }

    It 'does not pass a trial that dropped arrivals, and blames -MaxBots' {
        $search = @{ MaxBots = 1; Start = 100; Threshold = 'errors == 0'; TrialDuration = '50ms' }
        $found = New-BtWait 300ms | Find-BotCapacity @search 6> $null
        $found.Capacity, $found.LimitedBy | Should -Be 0, Generator
        $found.Message | Should -Match 'generator gave out first.*-MaxBots'
    }

    It 'runs -Setup and -Teardown for each trial, and ends when -Setup fails' {
        $search = @{ Maximum = 20; Threshold = 'errors == 0'; TrialDuration = '50ms' }
        $found = $think |
            Find-BotCapacity @search -Setup (New-BtWait 0 -Name Up) -Teardown (New-BtWait 0 -Name Down) 6> $null
        $found.Trials.Result.HookSteps.Name | Should -Be Up, Down, Up, Down
        { $think | Find-BotCapacity @search -Setup (New-BtError 'No data') } | Should -Throw '-Setup failed*No data'
    }

    It 'stops its trial when the pipeline is stopped' {
        $marks = [Collections.Concurrent.ConcurrentQueue[string]]::new()
        $shell = [powershell]::Create().AddScript({
                Import-Module $args[0]
                $marks = $args[1]
                New-BtAction { $marks.Enqueue('Bot') } |
                    Find-BotCapacity -Threshold 'errors == 0' -TrialDuration 1h -Teardown { $marks.Enqueue('Teardown') }
            }).AddArgument($ModulePath).AddArgument($marks)
        $running = $shell.BeginInvoke()
        while ($marks.IsEmpty -and -not $running.IsCompleted) { Start-Sleep -Milliseconds 20 }
        $shell.Stop()
        $shell.Dispose()
        $marks.ToArray()[-1] | Should -Be Teardown
    }

    It 'refuses <Text> before any bot starts' -ForEach @(
        @{ Text = 'above -Maximum'; Given = @{ Start = 20; Maximum = 10 } }
        @{ Text = 'whole numbers'; Given = @{ By = 'Count'; Start = 1.5 } }
        @{ Text = 'search by rate'; Given = @{ By = 'Count'; Poisson = $true } }
        @{ Text = 'nothing of a run'; Given = @{ WarmUp = '1m' } }
    ) {
        { $think | Find-BotCapacity -Threshold 'errors == 0' @Given } | Should -Throw "*$Text*"
    }
}
