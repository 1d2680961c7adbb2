# Bots on one core that each hold a SignalR connection: their memory and threads, and whether each gets every broadcast.
Import-Module "$PSScriptRoot/Harness.psm1"

$count = $Bench.Quick ? 50 : 5000
$broadcasts = 20

$measure = {
    $uri, $count, $broadcasts = $args[0], [int] $args[1], [int] $args[2]

    function Get-Footprint {
        [GC]::Collect(2, 'Aggressive', $true, $true)
        $process = [Diagnostics.Process]::GetCurrentProcess()
        @{ Heap = [GC]::GetTotalMemory($true); Resident = $process.WorkingSet64; Threads = $process.Threads.Count }
    }

    function Wait-Step([psobject] $Army, [string] $Name, [int] $Times) {
        do {
            Start-Sleep -Milliseconds 500
            $result = Get-BotResult $Army
            if ($result.Errors) { throw ($result.Errors | Out-String) }
            $done = ($result.Steps | Where-Object Name -EQ $Name).Succeeded
        } until ($done -eq $Times -or $Army.Elapsed.TotalMinutes -gt 5)
        $done
    }

    # Each bot takes the broadcasts in their order, and then idles while the process is measured.
    function Measure-Army([int] $Bots) {
        $army = New-BtSequence {
            New-BtHub /chat -Name Hub -Transport WebSockets -Timeout 2m
            foreach ($number in 1..$broadcasts) { New-BtReceive "`"news $number`"" -Name Hear -Timeout 5m }
            New-BtWait 1h
        } | Start-BotArmy -Count $Bots -Iterations 1 -BaseUri $uri -RampUp ([timespan]::FromMilliseconds(3 * $Bots))
        $open = Wait-Step $army Hub $Bots
        $null = New-BtSequence { New-BtHub /chat; 1..$broadcasts | ForEach-Object { New-BtHubCall Say "news $_" } } |
            Invoke-BtTree -BaseUri $uri
        $heard = Wait-Step $army Hear ($Bots * $broadcasts)
        (Get-Footprint) + @{ Open = $open; Lost = $Bots * $broadcasts - $heard }
        $null = Stop-BotArmy $army 3> $null
    }

    # The first army pays for loading and compiling code, which is no cost of a bot.
    $few = 10
    $null = Measure-Army $few
    $before, $after = (Measure-Army $few), (Measure-Army ($count + $few))
    [ordered] @{
        'Connections'       = $after.Open - $before.Open
        'Heap KB a bot'     = [Math]::Round(($after.Heap - $before.Heap) / 1KB / $count, 1)
        'Resident KB a bot' = [Math]::Round(($after.Resident - $before.Resident) / 1KB / $count, 1)
        'Threads added'     = $after.Threads - $before.Threads
        'Broadcasts lost'   = $after.Lost
    }
}

Use-Services {
    param([string] $Uri)

    $figures = Measure-Script $measure $Uri, $count, $broadcasts
    Write-Host "`n$count bots on a hub, after $broadcasts broadcasts"
    [pscustomobject] $figures | Format-List | Out-String -Stream | Write-Host
    Write-Verdict $figures @(@{ Of = 'Connections'; AtLeast = $count }, @{ Of = 'Broadcasts lost'; AtMost = 0 })
}

exit (Complete-Benchmark)
