BeforeDiscovery { $noTerminal = -not $IsLinux -or -not (Get-Command script -ErrorAction Ignore) }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $server = Start-BotDemoServer
    $url = $server.Uri
    $ping = New-BtRequest /ping -Name Ping

    function Get-ServerCount { (Invoke-RestMethod "$url/control/counts").total }
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'Start-BotArmy' {
    BeforeEach { $null = Invoke-RestMethod "$url/control/reset" -Method Post }

    It 'counts what the server counts, also when the duration ends in mid-request' {
        $result = New-BtRequest /delay/30 | Start-BotArmy -Count 20 -Duration 500ms -BaseUri $url -Wait
        $result.Passed | Should -BeTrue
        $result.Steps[0].Count | Should -Be (Get-ServerCount)
        $result.Steps[0].Min | Should -BeGreaterThan 25
    }

    It 'makes exactly the arrivals that the rate asks for' {
        $result = $ping | Start-BotArmy -Rate 80 -Duration 1s -BaseUri $url -Wait
        $result.BotsStarted, $result.Iteration.Count, (Get-ServerCount) | Should -Be 80, 80, 80
    }

    It 'shows a frozen server in the percentiles of a paced bot' {
        $tree = New-BtPace -Every 20ms $ping
        $freeze = New-BtRequest /control/freeze -Json @{ durationMs = 1000 }
        $result = $tree | Start-BotArmy -Iterations 50 -OnStart $freeze -BaseUri $url -Wait
        $result.Iteration.P50 | Should -BeGreaterThan ($result.Requests.P50 + 100)
    }

    It 'runs stages of a weighted mix' {
        $stages = @{ Duration = 0; Rate = 40 }, [pscustomobject] @{ Duration = '500ms'; Rate = 40 }
        $result = $ping, (New-BtLog hi -Name Chat) | Start-BotArmy -Weight 9, 1 -Stage $stages -BaseUri $url -Wait 6>$null
        $result.Trees.ForEach({ "$($_.Name) $($_.BotsStarted)" }) | Should -Be 'Ping 18', 'Chat 2'
    }

    It 'fails a run in which every action throws' {
        $result = New-BtAction Pay { throw 'No funds' } | Start-BotArmy -Count 3 -Iterations 1 -Wait
        $result.Passed, $result.Errors[0].Step, $result.Errors[0].Count | Should -Be $false, 'Pay', 3
    }

    It 'fails a run whose requests fail, and counts the cause' {
        $result = New-BtRequest /status/503 | Start-BotArmy -Iterations 4 -BaseUri $url -Wait
        $result.Passed, $result.Errors[0].Count | Should -Be $false, 4
        $result.Errors[0].Message | Should -BeLike '*503*'
        $result | Out-String | Should -Match 'FAILED[\s\S]*100% of requests failed'
    }

    It 'warns of a tree with no action, and ends' {
        $army = New-BtSequence | Start-BotArmy -Count 50 -WarningVariable warning 3>$null
        "$warning" | Should -BeLike '*no action*New-BtAction*'
        ($army | Wait-BotArmy).BotsStarted | Should -Be 0
    }

    It 'refuses <Message> before any bot starts' -ForEach @(
        @{ Given = @{ Count = 5; Rate = 5 }; Message = '*do not go together*' }
        @{ Given = @{ Rate = 5; Iterations = 2 }; Message = '*-Iterations does not go with a rate*' }
        @{ Given = @{ Poisson = $true }; Message = '*given as a rate*' }
        @{ Given = @{ Stage = @{ Duration = 1; Cuont = 5 } }; Message = '*Stage 1*Cuont*' }
        @{ Given = @{ Stage = @{ Duration = 1; Count = 5 }, @{ Duration = 1; Rate = 5 } }; Message = '*all have a Count*' }
        @{ Given = @{ Duration = 1; WarmUp = 2 }; Message = '*nothing*to judge*' }
        @{ Given = @{ Weight = 1, 2 }; Message = '*2 values for 1 trees*' }
        @{ Given = @{ Threshold = 'p95 < 1s', 'eror == 0' }; Message = "*Did you mean 'errors'*" }
        @{ Given = @{ Count = 10000001 }; Message = '*10000000*' }
    ) {
        { $ping | Start-BotArmy @Given -BaseUri $url } | Should -Throw $Message
        Get-ServerCount | Should -Be 0
    }
}

Describe 'A running army' {
    It 'can be looked at, resized and stopped' {
        $tree = New-BtSequence { New-BtAction Mark { $Context.Twice = 2 * $Context.Id }; New-BtWait 1h -Name Idle }
        $army = $tree | Start-BotArmy -Count 3 -Name Steered
        Wait-Until { @(Get-Bot | Where-Object Action -EQ Idle).Count -eq 3 }
        (Get-Bot -Id 2).Context.Twice | Should -Be 4
        (Get-BotArmy Steer*).State | Should -Be Running
        (Get-BotResult).IsComplete | Should -BeFalse

        Set-BotArmy Steered -Count 1
        Wait-Until { $army.BotCount -eq 1 }
        $army | Set-BotArmy -Count 2
        (Get-Bot).Id | Should -Be 0, 3

        $result = Stop-BotArmy
        $result.Passed, $result.IsComplete, $result.BotsStarted, $army.State | Should -Be $true, $true, 4, Completed
        { $army | Set-BotArmy -Count 1 } | Should -Throw '*no longer running*'
    }

    It 'runs on when Wait-BotArmy times out' {
        $army = New-BtWait 1h | Start-BotArmy
        ($army | Wait-BotArmy -Timeout 20ms 3>$null).IsComplete | Should -BeFalse
        ($army | Stop-BotArmy).IsComplete | Should -BeTrue
    }

    It 'is stopped by Ctrl+C, tears down, and keeps its result' {
        $shell = [powershell]::Create().AddScript({
                param($module)
                Import-Module $module
                New-BtWait 1h | Start-BotArmy -Count 4 -Name Interrupted -Teardown { 1 } -Wait
            }).AddArgument($ModulePath)
        $null = $shell.BeginInvoke()
        Wait-Until { Get-BotArmy Interrupted | Where-Object BotCount -EQ 4 }
        $shell.Stop()
        $result = Get-BotResult Interrupted
        $result.IsComplete, $result.BotsStarted, $result.HookSteps.Hook | Should -Be $true, 4, 'Teardown'
    }
}

Describe 'Hooks' {
    It 'run once a run and once a bot, in order, apart from the load' {
        $seen = [Collections.Concurrent.ConcurrentQueue[string]]::new()
        $hooks = @{
            Setup    = { $seen.Enqueue('setup') }
            OnStart  = { $seen.Enqueue('start'); $Context.Mine = 'kept' }
            OnStop   = { $seen.Enqueue("stop $($Context.Mine)") }
            Teardown = { $seen.Enqueue('teardown') }
        }
        $result = New-BtAction Work { $seen.Enqueue('work') } | Start-BotArmy -Iterations 2 @hooks -Wait
        $seen | Should -Be 'setup', 'start', 'work', 'work', 'stop kept', 'teardown'
        $result.Steps.Name | Should -Be 'Work'
        $result.HookSteps.Hook | Should -Be 'Setup', 'OnStart', 'OnStop', 'Teardown'
    }

    It 'take a block of nodes as a tree, so that each bot logs in once' {
        $result = New-BtRequest /albums |
            Start-BotArmy -Count 3 -Iterations 2 -BaseUri $url -Wait -OnStart { New-BtRequest /login -Json @{ user = 'a' } }
        $result.Passed, $result.Requests.Count, $result.HookSteps[0].Count | Should -Be $true, 6, 3
    }

    It 'tear down after a failed setup' {
        $result = $ping | Start-BotArmy -BaseUri $url -Setup { throw 'No database' } -Teardown { 1 } -Wait
        $result.Reasons | Should -BeLike '-Setup failed: No database*'
        $result.BotsStarted, $result.HookSteps[1].Succeeded | Should -Be 0, 1
    }

    It 'show each action to -OnAction' {
        $seen = [Collections.Concurrent.ConcurrentQueue[object]]::new()
        $null = New-BtAction Pay { $false } -ArgumentList 5, 'EUR' |
            Start-BotArmy -Iterations 1 -OnAction { $seen.Enqueue($Action) } -Wait
        $action = $seen.ToArray()[0]
        "$($action.Name) $($action.Arguments) $($action.Outcome)" | Should -Be 'Pay 5 EUR Fail'
        $action.Duration | Should -BeGreaterThan ([timespan]::Zero)
    }
}

Describe 'A handle' {
    It 'has the seed and the trees, and is found by its id' {
        $army = New-BtWait 1h -Name Rest | Start-BotArmy -Seed 11 -Count 2
        $found = Get-BotArmy -Id $army.Id
        Set-BotArmy -Count 3
        Wait-Until { $army.BotCount -eq 3 }
        $null = $army | Stop-BotArmy

        "$($found.Seed) $($found.Trees.Name)" | Should -Be '11 Rest'
    }

    It 'has no count to set when a rate drives it' {
        $army = New-BtWait 1ms | Start-BotArmy -Rate 1
        try {
            $army.TargetCount | Should -BeNullOrEmpty
            { $army | Set-BotArmy -Count 3 } | Should -Throw '*driven by a rate*'
        }
        finally { $null = $army | Stop-BotArmy }
    }

    It 'is drawn in a terminal by Watch-BotArmy' -Skip:$noTerminal {
        $file = Join-Path $TestDrive watch.ps1
        Set-Content -LiteralPath $file {
            $army = New-BtWait 10ms -Name Napping | Start-BotArmy -Count 2 -Duration 3s
            $null = $army | Watch-BotArmy
        }
        $run = Invoke-Program script, -qec, "stty cols 80 rows 24; TERM=xterm '$HostPath' run '$file'", /dev/null

        $run.Output | Should -Match '\e\[HNapping: Running'
    }
}
