# Unary gRPC calls a second from one core, against generated stubs in a plain loop. Both have a connection for each.
Import-Module "$PSScriptRoot/Harness.psm1"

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
            'Grpc.Net.Client'              = { Invoke-Load $loop }
        }) -Goal @{ Of = 'New-BtGrpc'; To = 'Grpc.Net.Client'; AtLeast = 0.7 }
}

exit (Complete-Benchmark)
