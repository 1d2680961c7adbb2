# Trivial script actions on one core, beside the usual way to run blocks in parallel: a RunspacePool.
Import-Module "$PSScriptRoot/Harness.psm1"

$actions = {
    $run = @{ Count = $Bench.Connections; Duration = $Bench.Duration }
    Get-SettledRate (New-BtAction Trivial { $true } | Start-BotArmy @run -Wait 3> $null 6> $null) Actions
}

$runspacePool = {
    $pool = [runspacefactory]::CreateRunspacePool(1, [Environment]::ProcessorCount)
    $pool.ThreadOptions = 'ReuseThread'
    $pool.Open()
    foreach ($seconds in $Bench.WarmUp, $Bench.Seconds) {
        $watch = [Diagnostics.Stopwatch]::StartNew()
        for ($calls = 0; $watch.Elapsed.TotalSeconds -lt $seconds; $calls++) {
            $shell = [powershell]::Create()
            $shell.RunspacePool = $pool
            $null = $shell.AddScript('$true').Invoke()
            $shell.Dispose()
        }
        $calls / $watch.Elapsed.TotalSeconds
    }
    $pool.Dispose()
}

Compare-Contender 'Trivial scripts, in calls a second' -Contender ([ordered] @{
        'New-BtAction, host' = { Measure-Script $actions }
        'RunspacePool'       = { Measure-Script $runspacePool -In Pwsh }
        'New-BtAction, pwsh' = { Measure-Script $actions -In Pwsh }
    }) -Goal @(
    @{ Of = 'New-BtAction, host'; To = 'RunspacePool'; AtLeast = 200 }
    @{ Of = 'New-BtAction, pwsh'; To = 'RunspacePool'; AtLeast = 200 }
)

exit (Complete-Benchmark)
