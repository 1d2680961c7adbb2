BeforeDiscovery {
    # Debian's package is for Debian's own Python, which may not be the first on the path.
    $python = Get-Command python3, python, /usr/bin/python3 -CommandType Application -ErrorAction Ignore |
        Where-Object { & $_ -c 'import networkx' 2>$null; $LASTEXITCODE -eq 0 } | Select-Object -First 1
    $corpus = Join-Path $PSScriptRoot .. .. .. shared corpus graphml
}

Describe 'NetworkX' -Skip:(-not $python) -ForEach @{ Python = $python; Corpus = $corpus } {
    BeforeAll {
        . "$PSScriptRoot/Support.ps1"

        # NetworkX reads each file and saves what it understood, which must be the graph that was written.
        function Assert-ReadBack([BotArmy.Graph[]] $Graph) {
            $paths = foreach ($each in $Graph) {
                ($path = Join-Path $TestDrive "$(New-Guid).graphml")
                Export-BotGraph $each $path
            }
            $code = 'import sys, networkx as n; [n.write_graphml(n.read_graphml(p), p) for p in sys.argv[1:]]'
            & $Python -c $code @($paths)
            $LASTEXITCODE | Should -Be 0
            foreach ($i in 0..($Graph.Count - 1)) {
                Format-Graph (Import-BotGraph @($paths)[$i]) | Should -BeExactly (Format-Graph $Graph[$i])
            }
        }

        # NetworkX keeps neither the order of edges nor that of an undirected edge's ends, and calls an id data.
        function Format-Graph([BotArmy.Graph] $Graph) {
            "$($Graph.Direction) $(Format-Data $Graph.Data)"
            $Graph.Nodes.ForEach({ "$($_.Id) $(Format-Data $_.Data)" })
            $Graph.Edges.ForEach({
                    $ends = $_.IsDirected ? ($_.From, $_.To) : ($_.From, $_.To | Sort-Object -CaseSensitive)
                    "$ends $($_.Weight) $(Format-Data $_.Data)"
                }) | Sort-Object -CaseSensitive
        }

        function Format-Data($Data) {
            foreach ($name in ${Data}?.Keys | Where-Object { $_ -and $_ -ne 'id' } | Sort-Object) {
                "$name=$($Data[$name] | ConvertTo-Json)"
            }
        }
    }

    It 'reads back ids, types, weights and parallel edges' {
        $graphs = foreach ($options in @{}, @{ Undirected = $true }, @{ Multi = $true }) {
            $graph = New-BotGraph @options
            $graph.Data['title'] = 'A <site>'
            Add-BotGraphNode $graph 'a b' @{ text = "x < y & `"z`" é😀`nnext"; on = $false; big = 1tb; mixed = 1 }
            Add-BotGraphNode $graph A @{ text = ' '; on = $true; share = 0.1; mixed = 'one' }
            Add-BotGraphEdge $graph 'a b' A 0.5 -Data @{ kind = 'first' }
            Add-BotGraphEdge $graph 'a b' A ([double]::PositiveInfinity)
            Add-BotGraphEdge $graph a a
            $graph
        }
        Assert-ReadBack $graphs
    }

    It 'reads back each file of the corpus that has one direction' -Skip:(-not (Test-Path -LiteralPath $Corpus)) {
        Assert-ReadBack (Get-ChildItem -LiteralPath $Corpus | Import-BotGraph -WarningAction Ignore |
                Where-Object Direction -NE Mixed)
    }
}
