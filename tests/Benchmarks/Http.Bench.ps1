# Requests a second from one core against nginx, with metrics on: compiled and from scripts, beside the peers.
Import-Module "$PSScriptRoot/Harness.psm1"

$load = {
    param([string] $Uri, [string] $Way)

    $tree = switch ($Way) {
        Compiled { New-BtRequest / }
        Method { New-BtAction Get { $Bot.Http.Get('/').StatusCode -eq 200 } }
        Cmdlet { New-BtAction Get { (Invoke-BotRequest /).StatusCode -eq 200 } }
    }
    $run = @{ Count = $Bench.Connections; Duration = $Bench.Duration; BaseUri = $Uri }
    Get-SettledRate ($tree | Start-BotArmy @run -Wait 3> $null 6> $null)
}

Use-Target {
    param([string] $Uri)

    function Measure-Way([string] $Way, [string] $In = 'Host') {
        Measure-Script $load -In $In -ArgumentList $Uri, $Way
    }

    Compare-Contender 'HTTP, in requests a second' -Contender ([ordered] @{
            'wrk'                 = { Measure-Wrk $Uri }
            'New-BtRequest, host' = { Measure-Way Compiled }
            'hey'                 = { Measure-Hey $Uri }
            'New-BtRequest, pwsh' = { Measure-Way Compiled Pwsh }
            '$Bot.Http.Get'       = { Measure-Way Method }
            'Locust'              = { Measure-Locust $Uri }
            'Invoke-BotRequest'   = { Measure-Way Cmdlet }
        }) -Goal @(
        @{ Of = 'New-BtRequest, host'; To = 'wrk'; AtLeast = 0.7 }
        @{ Of = 'New-BtRequest, host'; To = 'hey'; AtLeast = 1.5 }
        @{ Of = 'New-BtRequest, host'; To = 'Locust'; AtLeast = 5 }
        @{ Of = 'New-BtRequest, pwsh'; To = 'hey'; AtLeast = 1 }
        @{ Of = '$Bot.Http.Get'; To = 'Locust'; AtLeast = 2 }
        @{ Of = 'Invoke-BotRequest'; To = 'Locust'; AtLeast = 1 }
    )
}

exit (Complete-Benchmark)
