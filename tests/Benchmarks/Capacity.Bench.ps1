# How near Find-BotCapacity comes to the known limit of a practice server.
param([int[]] $Limit = (100, 750))
Import-Module "$PSScriptRoot/Harness.psm1"

$search = {
    param([int] $Limit, [int] $Seconds, [int] $Start)
    $server = Start-BotDemoServer -Capacity $Limit
    $options = @{ BaseUri = $server.Uri; Threshold = 'p95 < 200ms'; TrialDuration = $Seconds; Start = $Start }
    try { (New-BtRequest /ping | Find-BotCapacity @options).Capacity }
    finally { $server | Stop-BotDemoServer }
}

foreach ($each in $Bench.Quick ? $Limit[0] : $Limit) {
    # From a third of the limit, so that no doubling lands on it.
    $arguments = $each, $Bench.Seconds, [int] ($each / 3)
    Compare-Contender "Capacity of a server that takes $each requests a second" -Rounds 1 -Contender ([ordered] @{
            Found            = { Measure-Script $search $arguments -In Pwsh -AllCores }
            "Limit of $each" = { $each }
        }) -Goal @{ Of = 'Found'; To = "Limit of $each"; AtLeast = 0.9; AtMost = 1.1 }
}

exit (Complete-Benchmark)
