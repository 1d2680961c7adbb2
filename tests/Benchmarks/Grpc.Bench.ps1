# Unary gRPC calls a second from one core, against generated stubs in a plain loop. Both have a connection for each.
Import-Module "$PSScriptRoot/Harness.psm1"
Import-Module "$PSScriptRoot/../Tools/Processes.psm1"

# The loop gets the runtime settings of the botarmy program, which count for much on one core. Numbers are hexadecimal.
$tuned = @{
    DOTNET_ThreadPool_UnfairSemaphoreSpinLimit = '0'; DOTNET_TC_CallCountingDelayMs = '0'; DOTNET_gcServer = '0'
    DOTNET_GCgen0MaxBudget = '4000000'
}

$load = {
    param([string] $Uri, [string] $Work)

    $call = $Work -eq 'Constant' ? (New-BtGrpc Stock/Get @{ name = 'apple'; count = 3 })
        : (New-BtGrpc Stock/Get @{ name = 'apple'; count = '{{Id}}' } -Extract @{ Count = '$.count' })
    $run = @{ Count = $Bench.Connections; Duration = $Bench.Duration; BaseUri = $Uri }
    Get-SettledRate ($call | Start-BotArmy @run -Wait 3> $null 6> $null)
}

Use-Services {
    param([string] $Web, [string] $Uri)

    $loop = 'dotnet', $Bench.ServicesPath, 'loop', $Uri, $Bench.Connections, $Bench.WarmUp, $Bench.Seconds
    $null = Invoke-Load $loop
    Compare-Contender 'Unary gRPC, in calls a second' -Contender ([ordered] @{
            'New-BtGrpc'                   = { Measure-Script $load $Uri, Constant }
            'With a placeholder, -Extract' = { Measure-Script $load $Uri, Varying }
            'Grpc.Net.Client'              = { Use-Environment $tuned { Invoke-Load $loop } }
        }) -Goal @{ Of = 'New-BtGrpc'; To = 'Grpc.Net.Client'; AtLeast = 0.7 }
}

exit (Complete-Benchmark)
