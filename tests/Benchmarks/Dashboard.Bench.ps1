# What an open dashboard takes from the top throughput of one core. curl polls as the page does, from the other core.
# A machine's speed drifts by more than that from run to run, so one run is polled in every other second.
Import-Module "$PSScriptRoot/Harness.psm1"

$load = {
    param([string] $Uri, [int] $Steps, [string] $Pinning)

    $tree = New-BtSequence { foreach ($step in 1..$Steps) { New-BtRequest / -Name "Step $step" } }
    $seconds = $Bench.WarmUp + 4 * $Bench.Seconds
    $run = @{ Count = $Bench.Connections; BaseUri = $Uri; Duration = $seconds + 1 }
    $army = $tree | Start-BotArmy @run -Dashboard 6> $null
    $data = "$($army.DashboardUri)".Replace('/?', '/data?')
    function Invoke-Poll([double] $From, [int] $Count, [string] $Rate) {
        [Threading.Thread]::Sleep([Math]::Max(0, 1000 * ($From - $army.Elapsed.TotalSeconds)))
        $program, $arguments = @(-split $Pinning) + 'curl', '--silent', '--fail', '--rate', $Rate + @($data) * $Count
        $null = & $program @arguments
        if ($LASTEXITCODE) { throw "curl ended with code $LASTEXITCODE." }
    }

    Invoke-Poll 0 $Bench.WarmUp 1/s
    Invoke-Poll (($Bench.WarmUp -bor 1) + 0.1) (2 * $Bench.Seconds) 30/m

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
            '5 steps'   = { Measure-Script $load -ArgumentList $Uri, 5, "$(Get-Pinning Target)" }
            '500 steps' = { Measure-Script $load -ArgumentList $Uri, 500, "$(Get-Pinning Target)" }
        }) -Goal @(
        @{ Of = '5 steps'; To = 'Closed'; AtLeast = 0.95 }
        @{ Of = '500 steps'; To = 'Closed'; AtLeast = 0.95 }
    )
}

exit (Complete-Benchmark)
