# Whether the numbers are true under load: percentiles against a known delay, and arrivals against the server's log.
# The server's own timers are late now and then, so wrk's view of the same load is shown too.
Import-Module "$PSScriptRoot/Harness.psm1"

$delay = 50

$top = {
    $run = @{ Count = $Bench.Connections; Duration = $Bench.Duration; BaseUri = $args[0] }
    Get-SettledRate (New-BtRequest / | Start-BotArmy @run -Wait 3> $null 6> $null)
}

# Thresholds are what gives figures without the warm-up.
$latency = {
    param([string] $Uri, [int] $Bots)

    $run = @{ Count = $Bots; RampUp = 1; Duration = $Bench.Duration; WarmUp = $Bench.WarmUp }
    $result = New-BtRequest $Uri | Start-BotArmy @run -Threshold 'p50 < 1m', 'p99 < 1m' -Wait 3> $null 6> $null
    if ($result.Errors) { throw "No clean run: $($result.Errors -join '; ')" }
    $p50, $p99 = 'p50*', 'p99*' | ForEach-Object { ($result.Thresholds | Where-Object Expression -Like $_).Actual }
    [ordered] @{ p50 = $p50; p99 = $p99 }
}

function Measure-WrkLatency([string] $Uri, [int] $Connections) {
    $report = Invoke-WarmLoad wrk, -t1, "-c$Connections", --latency '-d' $Uri
    if ($report -notmatch '(?s)50%\s+([\d.]+)ms.*99%\s+([\d.]+)ms') { throw "No clean run:`n$report" }
    [ordered] @{ p50 = $Matches[1]; p99 = $Matches[2] }
}

$arrivals = {
    param([string] $Uri, [int] $Rate)

    $run = @{ BaseUri = $Uri; Rate = $Rate; ShareConnections = $true; Wait = $true; WarningAction = 'Ignore' }
    $null = New-BtRequest / | Start-BotArmy -Duration $Bench.WarmUp @run 6> $null
    (New-BtRequest /logged | Start-BotArmy -Duration $Bench.Seconds @run 6> $null).Dropped
}

$directives = @"
location /slow { echo_sleep $($delay / 1000); echo ok; }
location /logged { access_log arrivals.log; return 200 ok; }
"@
Use-Target -Directives $directives {
    param([string] $Uri, [string] $Folder)

    $half = (Measure-Script $top $Uri) / 2
    $slow, $bots = "$Uri/slow", [int] ($half * $delay / 1000)
    Compare-Contender "Milliseconds at half of the top rate: $([int] $half) a second, from $bots bots" ([ordered] @{
            Delay   = { $delay }
            BotArmy = { Measure-Script $latency $slow, $bots }
            wrk     = { Measure-WrkLatency $slow $bots }
        }) @(
        @{ Of = 'BotArmy: p50'; To = 'Delay'; AtLeast = 0.95; AtMost = 1.05 }
        @{ Of = 'BotArmy: p99'; To = 'Delay'; AtLeast = 0.95; AtMost = 1.05 }
        @{ Of = 'BotArmy: p99'; To = 'wrk: p99'; AtMost = 1.05 }
    )

    $rate = $Bench.Quick ? 500 : 10000
    $null = Measure-Script $arrivals $Uri, $rate
    $log = [IO.File]::ReadAllLines((Join-Path $Folder arrivals.log))

    # The log's clock has whole seconds, and the first and the last are partial.
    $seconds = @($log.ForEach({ $_.Split([char[]] '[]')[1] }) | Group-Object -NoElement | ForEach-Object Count)
    $whole = $seconds | Select-Object -Skip 1 | Select-Object -SkipLast 1 | Measure-Object -Minimum -Maximum
    Write-Host "At $rate arrivals a second, the server logged $($log.Count) of $($rate * $Bench.Seconds)," `
        "and from $($whole.Minimum) to $($whole.Maximum) in each whole second."
    $counts = @{
        'Logged'          = $log.Count
        'Due'             = $rate * $Bench.Seconds
        'Emptiest second' = $whole.Minimum ?? 0
        'Fullest second'  = $whole.Maximum ?? 0
        'Rate'            = $rate
    }
    Write-Verdict $counts @(
        @{ Of = 'Logged'; To = 'Due'; AtLeast = 0.99; AtMost = 1.01 }
        @{ Of = 'Emptiest second'; To = 'Rate'; AtLeast = 0.99 }
        @{ Of = 'Fullest second'; To = 'Rate'; AtMost = 1.01 }
    )
}

exit (Complete-Benchmark)
