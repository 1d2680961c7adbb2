# What a waiting bot costs, and whether a million start as cheaply, bot for bot, as 100,000.
Import-Module "$PSScriptRoot/Harness.psm1"

$wait = {
    param([int] $count, [string] $figure)
    $tree = New-BtSequence { New-BtChance 1 -Name Started; New-BtWait 1h }
    $null = $tree | Start-BotArmy -Count 1000 -Duration 500ms -Wait
    $before = [GC]::GetTotalMemory($true)
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $army = $tree | Start-BotArmy -Count $count
    while (($army | Get-BotResult).Steps.Where({ $_.Name -eq 'Started' })[0].Count -lt $count) {
        [Threading.Thread]::Sleep(20)
    }
    $seconds = $clock.Elapsed.TotalSeconds
    $process = Get-Process -Id $PID
    $figures = @{
        Seconds = $seconds
        Threads = $process.Threads.Count
        PeakMB  = $process.PeakWorkingSet64 / 1MB
        Bytes   = ([GC]::GetTotalMemory($true) - $before) / $count
    }
    $null = $army | Stop-BotArmy
    $figures[$figure]
}

$few, $many = $Bench.Quick ? (1000, 10000) : (100000, 1000000)
function Measure-Waiting([int] $Count, [string] $Figure) { Measure-Script $wait $Count, $Figure -AllCores }

Compare-Contender 'Waiting bots: footprint (goals: 2,048 bytes a bot; 2,048 MB for a million)' -Rounds 1 -Contender ([ordered] @{
        "Heap bytes a bot, of $few"           = { Measure-Waiting $few Bytes }
        "Threads, with $few"                  = { Measure-Waiting $few Threads }
        "Peak MB of the process, with $many" = { Measure-Waiting $many PeakMB }
    })
Compare-Contender 'Waiting bots: seconds to start' -Contender ([ordered] @{
        "$few"  = { Measure-Waiting $few Seconds }
        "$many" = { Measure-Waiting $many Seconds }
    }) -Ratio @{ Of = "$many"; To = "$few"; AtMost = 12 }
