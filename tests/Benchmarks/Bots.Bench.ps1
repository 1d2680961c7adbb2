# What a waiting bot costs, and whether a million start as cheaply, bot for bot, as 100,000.
Import-Module "$PSScriptRoot/Harness.psm1"

$wait = {
    param([int] $count)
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
    $figures = [ordered] @{
        Seconds = $seconds
        Threads = $process.Threads.Count
        PeakMB  = $process.PeakWorkingSet64 / 1MB
        Bytes   = ([GC]::GetTotalMemory($true) - $before) / $count
    }
    $null = $army | Stop-BotArmy
    $figures
}

$few, $many = $Bench.Quick ? (1000, 10000) : (100000, 1000000)
Compare-Contender 'Waiting bots' ([ordered] @{
        "$few"  = { Measure-Script $wait $few -AllCores }
        "$many" = { Measure-Script $wait $many -AllCores }
    }) @(
    @{ Of = "${many}: Seconds"; To = "${few}: Seconds"; AtMost = 12 }
    @{ Of = "${few}: Bytes"; AtMost = 1024 }
    @{ Of = "${many}: Bytes"; AtMost = 1024 }
    @{ Of = "${many}: PeakMB"; AtMost = 2048 }
)

exit (Complete-Benchmark)
