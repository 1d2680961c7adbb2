# What an open dashboard takes from the top throughput of one core. The script polls as the page does, from the load's
# own process, so the client's work is counted too. A browser's drawing is not: it belongs on another core.
Import-Module "$PSScriptRoot/Harness.psm1"

$load = {
    param([string] $Uri, [int] $Steps, [string] $Dashboard, [int] $Bots, [int] $Seconds)

    function Invoke-Army([int] $Duration) {
        $run = @{ Count = $Bots; BaseUri = $Uri; Duration = $Duration; Dashboard = $Dashboard -eq 'Open' }
        $army = $tree | Start-BotArmy @run 3> $null 6> $null
        $data = "$($army.DashboardUri)".Replace('/?', '/data?')
        while ($army.State -ne 'Completed') {
            Start-Sleep -Seconds 1
            if ($run.Dashboard) { $null = $client.GetByteArrayAsync($data).Result }
        }
        $army | Wait-BotArmy 3> $null
    }

    $client = [Net.Http.HttpClient]::new()
    $tree = New-BtSequence { foreach ($step in 1..$Steps) { New-BtRequest / -Name "Step $step" } }
    # The first run pays for compiling, of the engine and of the dashboard alike.
    $null = Invoke-Army ([Math]::Min(3, $Seconds))
    $result = Invoke-Army $Seconds
    if ($result.Errors) { throw "No clean run: $($result.Errors -join '; ')" }
    $result.Requests.Rate
}

Use-Target {
    param([string] $Uri)

    function Measure-Army([int] $Steps, [string] $Dashboard) {
        Measure-Script $load -ArgumentList $Uri, $Steps, $Dashboard, $Bench.Connections, $Bench.Seconds
    }

    Compare-Contender 'The dashboard, in requests a second' -Contender ([ordered] @{
            '5 steps'         = { Measure-Army 5 None }
            '5 steps, open'   = { Measure-Army 5 Open }
            '500 steps'       = { Measure-Army 500 None }
            '500 steps, open' = { Measure-Army 500 Open }
        }) -Ratio @(
        @{ Of = '5 steps, open'; To = '5 steps'; AtLeast = 0.95 }
        @{ Of = '500 steps, open'; To = '500 steps'; AtLeast = 0.95 }
    )
}
