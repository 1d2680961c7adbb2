# Trivial script actions on one core, beside the usual way to run blocks in parallel: a RunspacePool.
# Each side warms up for as long as it is measured, since on one core .NET is slow to optimize what it runs.
Import-Module "$PSScriptRoot/Harness.psm1"

$actions = {
    param([int] $Seconds, [int] $Bots)

    foreach ($round in 'warm-up', 'measured') {
        $result = New-BtAction Trivial { $true } | Start-BotArmy -Count $Bots -Duration $Seconds -Wait 3> $null 6> $null
        if ($result.Errors) { throw "No clean run: $($result.Errors -join '; ')" }
        $result.Steps[0].Rate
    }
}

$runspacePool = {
    param([int] $Seconds)

    $pool = [runspacefactory]::CreateRunspacePool(1, [Environment]::ProcessorCount)
    $pool.ThreadOptions = 'ReuseThread'
    $pool.Open()
    foreach ($round in 'warm-up', 'measured') {
        $watch = [Diagnostics.Stopwatch]::StartNew()
        for ($calls = 0; $watch.Elapsed.TotalSeconds -lt $Seconds; $calls++) {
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
        'New-BtAction, host' = { Measure-Script $actions -ArgumentList $Bench.Seconds, $Bench.Connections }
        'RunspacePool'       = { Measure-Script $runspacePool -In Pwsh -ArgumentList $Bench.Seconds }
        'New-BtAction, pwsh' = { Measure-Script $actions -In Pwsh -ArgumentList $Bench.Seconds, $Bench.Connections }
    }) -Ratio @(
    @{ Of = 'New-BtAction, host'; To = 'RunspacePool'; AtLeast = 200 }
    @{ Of = 'New-BtAction, pwsh'; To = 'RunspacePool'; AtLeast = 200 }
)
