# Reading GraphML and finding shortest paths, against NetworkX and against a graph of a tenth of the size.
Import-Module "$PSScriptRoot/Harness.psm1"

$large = $Bench.Quick ? 10000 : 1000000
$small = $large / 10
$peer = Join-Path $PSScriptRoot networkx_graph.py
$folder = [IO.Directory]::CreateTempSubdirectory('botarmy-graph-').FullName

# The same work as the peer's: one cold read, then the paths from node i to node i + 1 for the first 200 nodes.
$ours = {
    $null = Import-Module $args[0]
    $process = [Diagnostics.Process]::GetCurrentProcess()
    $before = $process.WorkingSet64
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $graph = Import-BotGraph $args[1]
    $read = $clock.Elapsed.TotalMilliseconds
    $process.Refresh()
    $clock.Restart()
    $total = 0
    foreach ($i in 0..199) { $total += (Find-BotPath $graph "n$i" "n$($i + 1)").Weight }
    @{
        Read   = $read
        Paths  = $clock.Elapsed.TotalMilliseconds
        Memory = ($process.PeakWorkingSet64 - $before) / 1mb
        Total  = $total
    } | ConvertTo-Json
}

# One run yields all three figures, so each table takes its figure from runs that were made in alternation.
function Compare-Figure([string] $Title, [string] $Figure, [hashtable[]] $Ratio) {
    $contenders = [ordered] @{}
    foreach ($name in $runs.Keys) {
        $figures = [Collections.Queue]::new(@($runs[$name].$Figure))
        $contenders[$name] = { $figures.Dequeue() }.GetNewClosure()
    }
    Compare-Contender $Title $contenders $Ratio
}

try {
    foreach ($edges in $large, $small) { $null = Invoke-Load python3, $peer, write, "$folder/$edges.graphml", $edges }
    $pwsh = @(Get-PwshCommand) + '-CommandWithArgs', "$ours", $Bench.ModulePath
    $commands = [ordered] @{
        'BotArmy'          = $pwsh + "$folder/$large.graphml"
        'NetworkX'         = 'python3', $peer, 'measure', "$folder/$large.graphml"
        'BotArmy, a tenth' = $pwsh + "$folder/$small.graphml"
    }
    $runs = [ordered] @{}
    foreach ($round in 1..$Bench.Rounds) {
        foreach ($name in $commands.Keys) { $runs[$name] += @(Invoke-Load $commands[$name] | ConvertFrom-Json) }
    }
    if ($runs.BotArmy[0].Total -ne $runs.NetworkX[0].Total) { throw 'The two found paths of different weights.' }

    $faster = @{ Of = 'NetworkX'; To = 'BotArmy'; AtLeast = 3 }
    $scaling = @{ Of = 'BotArmy'; To = 'BotArmy, a tenth'; AtMost = 12 }
    Compare-Figure "Reading $large edges of GraphML, in milliseconds" Read $faster, $scaling
    Compare-Figure '200 shortest paths, both searching from both ends, in milliseconds' Paths $faster, $scaling
    Compare-Figure 'Peak memory of the read, in megabytes' Memory @{ Of = 'NetworkX'; To = 'BotArmy' }, $scaling
}
finally { Remove-Item -LiteralPath $folder -Recurse }
