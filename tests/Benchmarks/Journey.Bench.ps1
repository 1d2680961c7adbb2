# What a whole journey costs with 10,000 bots on one core: log in, post JSON, extract, check and think.
Import-Module "$PSScriptRoot/Harness.psm1"

# Locust can keep up with this think time, so both make the same load.
$count, $think, $warmUp, $seconds = $Bench.Quick ? (20, 1, 1, 2) : (10000, 10, 20, 10)

$load = {
    param([string] $Uri, [int] $Count, [int] $Think, [int] $WarmUp, [int] $Seconds)

    $tree = New-BtSequence {
        New-BtRequest /login -Json @{ user = 'bot{{Id}}' } -Extract @{ Token = '$.token' }
        New-BtRequest /orders -Json @{ item = 7 } -Headers @{ Authorization = 'Bearer {{Token}}' } -Check {
            $Response.Json.state -eq 'paid'
        }
        New-BtWait $Think
    }
    function Get-Use {
        $process = [Diagnostics.Process]::GetCurrentProcess()
        @{ Cpu = $process.TotalProcessorTime.TotalSeconds; KB = $process.PeakWorkingSet64 / 1KB }
    }

    $before = Get-Use
    $army = $tree | Start-BotArmy -Count $Count -RampUp $Think -BaseUri $Uri
    Start-Sleep $WarmUp
    $sent, $warm = (Get-BotResult $army).Requests.Count, (Get-Use)
    Start-Sleep $Seconds
    $after, $result = (Get-Use), (Get-BotResult $army)
    $null = Stop-BotArmy $army
    if ($result.Errors) { throw "No clean run: $($result.Errors -join '; ')" }
    $sent = $result.Requests.Count - $sent
    [ordered] @{
        'Requests a second' = $sent / $Seconds
        'CPU ms a journey'  = 2000 * ($after.Cpu - $warm.Cpu) / $sent
        'Resident KB a bot' = ($after.KB - $before.KB) / $Count
    }
}

function Measure-Shopper([string] $Uri) {
    $report = Invoke-Locust $Uri Shopper $count $warmUp $seconds '--think', $think
    if ($report -notmatch '(?s)Failures: 0\s+Requests: (\d+)\s+CPU seconds: (\S+)\s+KB: (\d+)') { throw $report }
    [ordered] @{
        'Requests a second' = $Matches[1] / $seconds
        'CPU ms a journey'  = 2000 * $Matches[2] / $Matches[1]
        'Resident KB a bot' = $Matches[3] / $count
    }
}

$directives = @'
location = /login { return 200 '{"token":"$request_id","user":"ann"}'; }
location = /orders { return 201 '{"id":"$request_id","item":7,"state":"paid"}'; }
'@
Use-Target -Directives $directives {
    param([string] $Uri)

    Compare-Contender "A journey of $count bots" -Contender ([ordered] @{
            BotArmy = { Measure-Script $load $Uri, $count, $think, $warmUp, $seconds }
            Locust  = { Measure-Shopper $Uri }
        }) -Goal @(
        @{ Of = 'BotArmy: CPU ms a journey'; To = 'Locust: CPU ms a journey'; AtMost = 1 }
        @{ Of = 'BotArmy: Resident KB a bot'; To = 'Locust: Resident KB a bot'; AtMost = 1 }
    )
}

exit (Complete-Benchmark)
