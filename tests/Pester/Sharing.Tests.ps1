BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $once = @{ Iterations = 1; Wait = $true; WarningAction = 'Ignore' }
}

Describe 'Shared data' {
    BeforeEach { Clear-BotSharedData }

    It 'is one store at the console, in actions, in templates and after the run' {
        Set-BotSharedData Kept 1
        $result = New-BtSequence {
            New-BtAction { $Shared.Sum = $Shared.KEPT + (Get-BotSharedData given); $Context.Own = 'context' }
            New-BtError '{{Sum}} {{Own}}'
        } | Invoke-BtTree -SharedData @{ Given = 2; Own = 'shared' }

        $result.Error | Should -BeLike '3 context*'
        Get-BotSharedData sum | Should -Be 3
    }

    It 'lists and removes by wildcard, and takes a key with brackets as it is' {
        'b2', 'b1', 'a[1]', 'a1' | ForEach-Object { Set-BotSharedData $_ "of $_" }

        (Get-BotSharedData b*).Key | Should -Be b1, b2
        Get-BotSharedData 'a[1]' | Should -Be 'of a[1]'
        Get-BotSharedData 'none[' | Should -BeNullOrEmpty
        Remove-BotSharedData b*, 'a[1]', none
        (Get-BotSharedData).Value | Should -Be 'of a1'
    }

    It 'gives $Shared the ways of a hashtable' {
        $result = New-BtAction {
            Set-StrictMode -Off
            $Shared['a'] = $null; $Shared.b = 1; $Shared.Remove('c')
            $Context.Seen = "$($Shared.Keys) $($Shared.Count) $($Shared.ContainsKey('A')) $($null -eq $Shared.none)"
        } | Invoke-BtTree -SharedData @{ c = 1 }

        $result.Context.Seen | Should -Be 'a b 2 True True'
    }

    It 'lets a script add to $Shared once, list it, copy it and clear it' {
        $result = New-BtAction {
            $Shared.Add('b', 2)
            try { $Shared.Add('B', 3) } catch { $Context.Refusal = "$_" }
            $Context.Values = "$($Shared.Values)"
            $Context.Entries = "$($Shared.GetEnumerator() | ForEach-Object { "$($_.Key)=$($_.Value)" })"
            $Context.Copy = [hashtable]::new($Shared)
            $Shared.Clear()
        } | Invoke-BtTree -SharedData @{ a = 1 }

        $result.Context.Refusal | Should -BeLike "*'b' is set already*"
        $result.Context.Values | Should -Be '1 2'
        $result.Context.Entries | Should -Be 'a=1 b=2'
        $result.Context.Copy.b | Should -Be 2
        Get-BotSharedData | Should -BeNullOrEmpty
    }

    It 'refuses a script block as a value' {
        { Set-BotSharedData Code @{ Run = { 1 } } } | Should -Throw "*'Code' cannot be shared*"
    }

    It 'loses no update among many bots' {
        $null = New-BtRepeat -Count 10 { New-BtAction { Update-BotSharedData N { $_ + 1 } } } | Start-BotArmy -Count 100 @once

        Get-BotSharedData N | Should -Be 1000
    }

    It 'changes nothing when an update throws halfway' {
        Set-BotSharedData Stock @{ Left = 5; Log = [Collections.Generic.List[string]]::new(); Shop = [pscustomobject]@{ Open = 1 } }

        { Update-BotSharedData Stock { $_.Left--; $_.Log.Add('sold'); $_.Shop.Open = 0; throw 'no' } } | Should -Throw no

        $stock = Get-BotSharedData Stock
        $stock.Left, $stock.Log.Count, $stock.Shop.Open | Should -Be 5, 0, 1
    }

    It 'keeps a list a list: <Change>' -ForEach @(
        @{ Start = @(); Change = { $_ + 'a' }; Json = '["a"]' }
        @{ Start = 'a', 'b'; Change = { $_ -ne 'a' }; Json = '["b"]' }
        @{ Start = @('a'); Change = { $_ | Select-Object -Skip 1 }; Json = '[]' }
        @{ Start = @('a'); Change = { , ($_ + 'b') }; Json = '["a","b"]' }
        @{ Start = [Collections.Generic.List[int]]::new(); Change = { $_.Add(1) }; Json = '[1]' }
        @{ Start = @{ N = 1 }; Change = { $_.N++ }; Json = '{"N":2}' }
    ) {
        Update-BotSharedData Value $Change -Default $Start

        ConvertTo-Json (Get-BotSharedData).Value -Compress | Should -Be $Json
    }

    It 'refuses an update inside its own, and one with no output' {
        { Update-BotSharedData N { Update-BotSharedData n { 1 } } } | Should -Throw '*inside its own update*'
        { Update-BotSharedData N { $_++ } } | Should -Throw '*output nothing*'
        Update-BotSharedData N { $_ + 1 } -PassThru | Should -Be 1
    }

    It 'makes one album for 500 bots, although the first try throws' {
        $result = New-BtAction {
            $album = Get-BotSharedData Album -Initialize {
                if ((Update-BotSharedData Tries { $_ + 1 } -PassThru) -eq 1) { throw 'first' }
                "by $($Bot.Id)"
            }
            Add-BotQueueItem Seen $album
        } | Start-BotArmy -Count 500 @once

        Get-BotSharedData Tries | Should -Be 2
        $result.Errors.Count | Should -Be 1
        $seen = @(Get-BotQueueItem Seen -All | Group-Object)
        $seen.Length, $seen[0].Count | Should -Be 1, 499
    }

    It 'lets a time-out and Ctrl+C end a wait for another''s update' {
        $holder = New-BtAction { Update-BotSharedData N { $Shared.Held = $true; Start-Sleep 120 } } | Start-BotArmy -Count 1
        Wait-Until { Get-BotSharedData Held }

        (New-BtAction { Update-BotSharedData N { 1 } } -Timeout 50ms | Invoke-BtTree).Trace.Message | Should -BeLike 'Timed out*'

        $console = [powershell]::Create().AddScript(
            "Import-Module '$ModulePath'; Set-BotSharedData Asking 1; try { Update-BotSharedData N { 2 } } catch { }; Set-BotSharedData N 3")
        $null = $console.BeginInvoke()
        Wait-Until { Get-BotSharedData Asking }
        $console.Stop()
        $console.Dispose()

        $null = $holder | Stop-BotArmy -GracePeriod 0 -WarningAction Ignore
        Update-BotSharedData N { "$_ free" } -PassThru | Should -Be ' free'
    }
}

Describe 'Waiting for other bots' {
    BeforeEach { Clear-BotSharedData }

    It 'holds bots until the console sets the key' {
        $army = New-BtSequence { New-BtWaitFor -Key Go; New-BtLog -Name Went 'go' } |
            Start-BotArmy -Count 100 -Iterations 1 -InformationAction Ignore
        Wait-Until { $army.BotCount -eq 100 }
        ($army | Get-BotResult).Steps.ForEach('Name') | Should -Not -Contain Went

        Set-BotSharedData go $false

        ($army | Wait-BotArmy -InformationAction Ignore -WarningAction Ignore).Steps.Where({ $_.Name -eq 'Went' })[0].Count | Should -Be 100
    }

    It 'fails with the cause when <Make> times out' -ForEach @(
        @{ Make = { New-BtWaitFor Never -Timeout 10ms }; Cause = "*'Never' was not set" }
        @{ Make = { New-BtDequeue Empty -Timeout 0 }; Cause = "*'Empty' was empty" }
        @{ Make = { New-BtBarrier 2 -Timeout 10ms }; Cause = '*fewer than 2 bots*' }
    ) {
        $result = & $Make | Invoke-BtTree

        $result.Outcome | Should -Be Fail
        $result.Trace.Message | Should -BeLike $Cause
    }

    It 'keeps rounds apart at a barrier, also while bots ramp up' {
        $result = New-BtRepeat -Count 3 {
            New-BtSequence {
                New-BtAction { $Context['Round']++; Update-BotSharedData "In$($Context.Round)" { $_ + 1 } }
                New-BtBarrier -Count 20
                New-BtAction { if ($Shared["In$($Context.Round)"] -ne 20) { throw 'early' } }
            }
        } | Start-BotArmy -Count 20 -RampUp 300ms @once

        $result.Errors | Should -BeNullOrEmpty
        Get-BotSharedData In3 | Should -Be 20
    }

    It 'lets the others through a barrier when a bot died on its way there' {
        $result = New-BtSequence {
            New-BtAction { if ($Bot.Id -eq 2) { throw 'died' } }
            New-BtBarrier -Count 5 -Timeout 1m
            New-BtAction { Update-BotSharedData Through { $_ + 1 } }
        } | Start-BotArmy -Count 5 @once

        Get-BotSharedData Through | Should -Be 4
        $result.Warnings -like '*fewer than 5 bots*' | Should -HaveCount 1
    }

    It 'waits at a barrier for the bot that replaces a dead one' {
        $army = New-BtSequence {
            New-BtAction { if ($Bot.Id -lt 2) { throw 'died' } }
            New-BtBarrier -Count 3
            New-BtAction { Add-BotQueueItem Through $Bot.Id }
            New-BtWaitFor Never
        } | Start-BotArmy -Count 3
        Wait-Until { @(Get-BotQueueItem Through -All).Count -eq 3 }

        ($army | Stop-BotArmy -WarningAction Ignore).Warnings -like '*fewer than*' | Should -BeNullOrEmpty
    }
}

Describe 'Queues' {
    BeforeEach { Clear-BotSharedData }

    It 'gives the lowest first, and equals in order' {
        'c', 'd' | Add-BotQueueItem Jobs -Priority 1
        Add-BotQueueItem JOBS b -Priority 0.5
        Add-BotQueueItem Jobs a

        Get-BotQueueItem Jobs | Should -Be a
        1..5 | ForEach-Object { Pop-BotQueueItem jobs } | Should -Be a, b, c, d
    }

    It 'gives each item to exactly one bot, while bots keep timing out' {
        $army = New-BtSequence { New-BtDequeue Jobs -As Job -Timeout 1ms; New-BtAction { Add-BotQueueItem Done $Context.Job } } |
            Start-BotArmy -Count 20
        1..500 | ForEach-Object { Add-BotQueueItem Jobs $_ }
        Wait-Until { @(Get-BotQueueItem Done -All).Count -ge 500 }
        $null = $army | Stop-BotArmy -WarningAction Ignore

        Get-BotQueueItem Done -All | Sort-Object | Should -Be (1..500)
    }
}

Describe 'Add-BotMetric' {
    It 'records counters, gauges and timings, which thresholds can name' {
        $result = New-BtAction {
            Add-BotMetric Orders; Add-BotMetric Orders 1.5
            Add-BotMetric Depth 7 -Kind Gauge
            Add-BotMetric Lag 250ms -Kind Timing; Add-BotMetric Lag ([timespan]::FromMilliseconds(250))
        } | Start-BotArmy -Count 4 -Threshold 'Lag: p95 < 100ms' @once

        $result.Metrics | Sort-Object Name | ForEach-Object { "$($_.Name) $($_.Kind) $($_.Value)" } |
            Should -Be 'Depth Gauge 7', 'Lag Timing 250', 'Orders Counter 10'
        $result.Thresholds.Passed | Should -Contain $false
    }

    It 'says what is wrong with a value, or with its place' {
        (New-BtAction { Add-BotMetric Lag 5ms } | Invoke-BtTree).Error | Should -BeLike '*add -Kind Timing*'
        (New-BtAction { Add-BotMetric Depth -Kind Gauge } | Invoke-BtTree).Error | Should -BeLike '*needs a value*'
        { Add-BotMetric Orders } | Should -Throw '*inside an action*'
    }
}
