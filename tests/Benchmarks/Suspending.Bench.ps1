# Scripts that wait: the load that they deliver beside New-BtRequest, and what one costs while it sleeps.
Import-Module "$PSScriptRoot/Harness.psm1"

$requests = {
    param([string] $uri, [int] $count, [string] $way)
    $tree = switch ($way) {
        'New-BtRequest' { New-BtRequest $uri }
        'Invoke-BotRequest' { New-BtAction Fetch { (Invoke-BotRequest $uri).Succeeded } }
        'Invoke-RestMethod' { New-BtAction Fetch { (Invoke-RestMethod $uri).ok } }
    }
    # The ramp spreads the new connections, of which the server's backlog holds only some thousands.
    $run = @{ Count = $count; RampUp = $Bench.WarmUp / 2; Duration = $Bench.Duration }
    Get-SettledRate ($tree | Start-BotArmy @run -Wait 3> $null 6> $null)
}

$sleep = {
    param([int] $count)
    function Get-WorkerCount { @(Get-Runspace | Where-Object Name -EQ 'BotArmy worker').Count }

    $asleep = [Threading.CountdownEvent]::new(1000)
    $action = New-BtAction Sleep { $null = $asleep.Signal(); Start-Sleep 3600 }
    # The stop cancels every bot in its sleep.
    $allowed = 'Sleep: failures <= 100%'
    $army = $action | Start-BotArmy -Count 1000 -Threshold $allowed
    $asleep.Wait()
    $null = $army | Stop-BotArmy -GracePeriod 0
    while (Get-WorkerCount) { [Threading.Thread]::Sleep(20) }

    $asleep.Reset($count)
    $before = [GC]::GetTotalMemory($true)
    $army = $action | Start-BotArmy -Count $count -Threshold $allowed
    $asleep.Wait()
    $figures = [ordered] @{
        AddedWorkers = (Get-WorkerCount) - [Environment]::ProcessorCount
        Bytes        = ([GC]::GetTotalMemory($true) - $before) / $count
    }
    $null = $army | Stop-BotArmy -GracePeriod 0
    $figures
}

Use-Target -Directives 'location /slow { echo_sleep 0.5; echo ''{"ok":true}''; }' {
    param($uri)
    foreach ($count in $Bench.Quick ? 200 : (5000, 15000)) {
        Compare-Contender "$count bots on a server that takes 500 ms, in requests a second" ([ordered] @{
                'New-BtRequest'     = { Measure-Script $requests "$uri/slow", $count, New-BtRequest -AllCores }
                'Invoke-BotRequest' = { Measure-Script $requests "$uri/slow", $count, Invoke-BotRequest -AllCores }
                'Invoke-RestMethod' = { Measure-Script $requests "$uri/slow", $count, Invoke-RestMethod -AllCores }
            }) @(
            @{ Of = 'Invoke-BotRequest'; To = 'New-BtRequest'; AtLeast = 0.9 }
            @{ Of = 'Invoke-RestMethod'; To = 'New-BtRequest'; AtLeast = 0.9 }
        )
    }
}

$sleepers = $Bench.Quick ? 2000 : 100000
Compare-Contender 'Bots in Start-Sleep' ([ordered] @{ "$sleepers" = { Measure-Script $sleep $sleepers -AllCores } }) @(
    @{ Of = "${sleepers}: Bytes"; AtMost = 4096 }
    @{ Of = "${sleepers}: AddedWorkers"; AtMost = 0 }
)

exit (Complete-Benchmark)
