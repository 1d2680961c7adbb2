# Reading GraphML and finding shortest paths, against NetworkX and against a graph of a tenth of the size.
Import-Module "$PSScriptRoot/Harness.psm1"

$large = $Bench.Quick ? 10000 : 1000000
$small = $large / 10
$peer = Join-Path $PSScriptRoot networkx_graph.py
$folder = [IO.Directory]::CreateTempSubdirectory('botarmy-graph-').FullName

# The same work as the peer's: one cold read, then the paths from node i to node i + 1 for the first 200 nodes.
$ours = {
    $process = [Diagnostics.Process]::GetCurrentProcess()
    $before = $process.WorkingSet64
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $graph = Import-BotGraph $args[0]
    $read = $clock.Elapsed.TotalMilliseconds
    $process.Refresh()
    $clock.Restart()
    $total = 0
    foreach ($i in 0..199) { $total += (Find-BotPath $graph "n$i" "n$($i + 1)").Weight }
    [ordered] @{
        Read   = $read
        Paths  = $clock.Elapsed.TotalMilliseconds
        Memory = ($process.PeakWorkingSet64 - $before) / 1mb
        Total  = $total
    }
}

try {
    foreach ($edges in $large, $small) { $null = Invoke-Load python3, $peer, write, "$folder/$edges.graphml", $edges }
    $title = "$large edges: milliseconds to read and to find 200 paths, peak megabytes, the paths' weight"
    Compare-Contender $title ([ordered] @{
            BotArmy  = { Measure-Script $ours "$folder/$large.graphml" -In Pwsh }
            NetworkX = { Invoke-Load python3, $peer, measure, "$folder/$large.graphml" | ConvertFrom-Json -AsHashtable }
            Tenth    = { Measure-Script $ours "$folder/$small.graphml" -In Pwsh }
        }) @(
        'Read', 'Paths' | ForEach-Object { @{ Of = "NetworkX: $_"; To = "BotArmy: $_"; AtLeast = 3 } }
        'Read', 'Paths', 'Memory' | ForEach-Object { @{ Of = "BotArmy: $_"; To = "Tenth: $_"; AtMost = 12 } }
        @{ Of = 'BotArmy: Total'; To = 'NetworkX: Total'; AtLeast = 1; AtMost = 1 }
    )
}
finally { Remove-Item -LiteralPath $folder -Recurse }

exit (Complete-Benchmark)
