# What an open dashboard takes from the top throughput of one core. The script polls as the page does, from the load's
# own process, so the client's work is counted too. A browser's drawing is not: it belongs on another core.
# A machine's speed drifts by more than that from run to run, so one run is polled in every other second.
Import-Module "$PSScriptRoot/Harness.psm1"

$load = {
    param([string] $Uri, [int] $Steps)

    $client = [Net.Http.HttpClient]::new()
    $tree = New-BtSequence { foreach ($step in 1..$Steps) { New-BtRequest / -Name "Step $step" } }
    $seconds = $Bench.WarmUp + 4 * $Bench.Seconds
    $run = @{ Count = $Bench.Connections; BaseUri = $Uri; Duration = $seconds + 1 }
    $army = $tree | Start-BotArmy @run -Dashboard 6> $null
    $data = "$($army.DashboardUri)".Replace('/?', '/data?')
    foreach ($second in (0..($seconds - 1)).Where({ $_ -lt $Bench.WarmUp -or $_ % 2 })) {
        [Threading.Thread]::Sleep([Math]::Max(0, 1000 * $second + 200 - $army.Elapsed.TotalMilliseconds))
        $null = $client.GetByteArrayAsync($data).Result
    }

    $result = $army | Wait-BotArmy 3> $null
    if ($result.Errors) { throw "No clean run: $($result.Errors -join '; ')" }
    $polled, $alone = ($Bench.WarmUp..($seconds - 1)).Where({ $_ % 2 }, 'Split') |
        ForEach-Object { ($_.ForEach({ $result.Timeline[$_].Requests.Rate }) | Measure-Object -Average).Average }
    100 * $polled / $alone
}

Use-Target {
    param([string] $Uri)

    Compare-Contender 'Throughput with the dashboard open, in per cent' -Contender ([ordered] @{
            'Closed'    = { 100 }
            '5 steps'   = { Measure-Script $load -ArgumentList $Uri, 5 }
            '500 steps' = { Measure-Script $load -ArgumentList $Uri, 500 }
        }) -Ratio @(
        @{ Of = '5 steps'; To = 'Closed'; AtLeast = 0.95 }
        @{ Of = '500 steps'; To = 'Closed'; AtLeast = 0.95 }
    )
}
