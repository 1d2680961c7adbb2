# Whether the numbers are true under load: percentiles against a known delay, and arrivals against the server's log.
Import-Module "$PSScriptRoot/Harness.psm1"

$delay = 50

# Bots = rate x delay, so the top rate tells how many bots make half of it.
$latency = {
    param([string] $Uri, [int] $Delay, [int] $Seconds, [string] $Figure)
    $run = @{ BaseUri = $Uri; Duration = $Seconds; Wait = $true; WarningAction = 'Ignore'; InformationAction = 'Ignore' }
    foreach ($round in 'warm-up', 'measured') { $top = (New-BtRequest / | Start-BotArmy -Count 50 @run).Requests.Rate }
    $bots = [int] ($top / 2 * $Delay / 1000)
    $requests = (New-BtRequest /slow | Start-BotArmy -Count $bots -RampUp 1s @run).Requests
    if ($requests.Failed) { throw "$($requests.Failed) requests failed." }
    $requests.$Figure
}

$arrivals = {
    param([string] $Uri, [int] $Rate, [int] $Seconds)
    $run = @{ BaseUri = $Uri; Rate = $Rate; ShareConnections = $true; Wait = $true; WarningAction = 'Ignore' }
    $null = New-BtRequest / | Start-BotArmy -Duration $Seconds @run 6> $null
    (New-BtRequest /logged | Start-BotArmy -Duration $Seconds @run 6> $null).Dropped
}

$directives = @"
location /slow { echo_sleep $($delay / 1000); echo ok; }
location /logged { access_log arrivals.log; return 200 ok; }
"@
Use-Target -Directives $directives {
    param([string] $Uri, [string] $Folder)

    function Measure-Latency([string] $Figure) { Measure-Script $latency $Uri, $delay, $Bench.Seconds, $Figure }

    Compare-Contender "Milliseconds against a delay of $delay, at half of the top rate" -Contender ([ordered] @{
            'Truth' = { $delay }
            'p50'   = { Measure-Latency P50 }
            'p99'   = { Measure-Latency P99 }
        }) -Ratio @{ Of = 'p50'; To = 'Truth'; AtMost = 1.05 }, @{ Of = 'p99'; To = 'Truth'; AtMost = 1.05 }

    $rate = $Bench.Quick ? 500 : 10000
    $null = Measure-Script $arrivals $Uri, $rate, $Bench.Seconds
    $log = [IO.File]::ReadAllLines((Join-Path $Folder arrivals.log))

    # The log's clock has whole seconds, and the first and the last are partial.
    $seconds = @($log.ForEach({ $_.Split('[', ']')[1] }) | Group-Object -NoElement | ForEach-Object Count)
    $whole = $seconds | Select-Object -Skip 1 | Select-Object -SkipLast 1 | Measure-Object -Minimum -Maximum
    Write-Host "At $rate arrivals a second, the server logged $($log.Count) of $($rate * $Bench.Seconds)," `
        "and from $($whole.Minimum) to $($whole.Maximum) in each whole second (goal: within 1%)."
}
