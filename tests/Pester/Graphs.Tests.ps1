BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-Triangle { New-BotGraph -Edge (1, 2, 5), (2, 3, 3), (1, 3, 10) }
    function Format-Edge($Graph) { $Graph.Edges.ForEach({ "$_ $($_.Weight)" }) -join ', ' }
}

Describe 'Building a graph' {
    It 'adds nodes and edges quietly, with ids that are case-sensitive' {
        $graph = New-BotGraph
        Add-BotGraphNode $graph a, A -Data @{ n = 1 } | Should -BeNullOrEmpty
        Add-BotGraphEdge $graph a b -Weight 2.5 -Data 'friend' | Should -BeNullOrEmpty
        $graph.NodeCount, $graph.EdgeCount | Should -Be 3, 1
        (Get-BotGraphNode $graph).Id | Should -BeExactly a, A, b
        (Get-BotGraphNode $graph A).Data.n | Should -Be 1
        $edge = $graph | Get-BotGraphEdge
        $edge.Id, $edge.From, $edge.To, $edge.Weight, $edge.Data | Should -Be 0, a, b, 2.5, friend
    }

    It 'keeps the data of a node that is added again without any' {
        $graph = New-BotGraph
        Add-BotGraphNode $graph a -Data 1
        (Add-BotGraphNode $graph a -PassThru).Data | Should -Be 1
    }

    It 'refuses a missing end only when told to' {
        { Add-BotGraphEdge (New-BotGraph) a b -NoNewNode } | Should -Throw -ErrorId 'NotFound,*' "*'a'*"
    }

    It 'removes parallel edges one by one' {
        $graph = New-BotGraph -Undirected -Multi
        $first = Add-BotGraphEdge $graph a b 10 -PassThru
        Add-BotGraphEdge $graph b a 20
        $graph.ToSimple({ $args[0] + $args[1] }).Edges.Weight | Should -Be 30
        $graph.RemoveEdge($first.Id) | Should -BeTrue
        Format-Edge $graph | Should -Be 'b -- a 20'
    }

    It 'lists a self-loop once' {
        (New-BotGraph -Edge ('a', 'a'), ('a', 'b') | Get-BotGraphEdge -Node a).To | Should -Be a, b
    }

    It 'builds from <Form>' -ForEach @(
        @{ Form = 'one flattened edge'; Build = { New-BotGraph -Edge @(@('a', 'b', 2)) } }
        @{ Form = 'a hashtable'; Build = { New-BotGraph -Edge @{ from = 'a'; to = 'b'; weight = 2 } } }
        @{ Form = 'CSV rows'; Build = { 'Source,Target,Weight', 'a,b,2' | ConvertFrom-Csv | New-BotGraph } }
        @{ Form = 'piped lists'; Build = { ('a', 'b', 1), ('a', 'b', 2) | New-BotGraph } }
        @{ Form = 'an adjacency table'; Build = { New-BotGraph -Adjacency @{ a = @{ b = [psobject] 2 } } } }
        @{ Form = 'ToHashtable'; Build = { [BotArmy.Graph]::FromHashtable((New-BotGraph a, b, 2).ToHashtable()) } }
    ) {
        Format-Edge (& $Build) | Should -Be 'a -> b 2'
    }

    It 'takes edges from the pipeline, each with its own weight' {
        $graph = New-BotGraph
        [pscustomobject] @{ From = 'a'; To = 'b'; Weight = 4 }, [pscustomobject] @{ From = 'b'; To = 'c' } |
            Add-BotGraphEdge $graph
        Format-Edge $graph | Should -Be 'a -> b 4, b -> c 1'
    }

    It 'says which entry of a list is no edge' {
        { New-BotGraph -Edge ('a', 'b'), @{ From = 'a' } } | Should -Throw -ErrorId 'InvalidData,*' 'Edge 2 *'
    }
}

Describe 'Find-BotPath' {
    It 'gives the nodes and the weight' {
        $path = Find-BotPath (New-Triangle) 1 3
        $path.Nodes | Should -Be 1, 2, 3
        $path.Weight | Should -Be 8
        $path | Out-String -Width 80 | Should -Match '8 +1 -> 2 -> 3'
    }

    It 'gives nothing where there is no path' {
        @(Find-BotPath (New-Triangle) 3 1).Count | Should -Be 0
    }

    It 'refuses an unknown node and a negative weight' {
        { Find-BotPath (New-Triangle) 1 9 } | Should -Throw -ErrorId 'NotFound,*'
        { Find-BotPath (New-BotGraph a, b, -1) a b } | Should -Throw -ErrorId 'InvalidOperation,*' '*a -> b*negative*'
    }
}

Describe 'Script blocks given to methods' {
    It 'find their argument in $_ and as a parameter, and see the variables around them' {
        $limit = 4
        (New-Triangle).FilterEdges({ $_.Weight -gt $limit }).EdgeCount | Should -Be 2
        (New-Triangle).FilterEdges({ param($edge) $edge.Weight -gt $limit }).EdgeCount | Should -Be 2
        (New-Triangle).FilterNodes({ $_.Data }).NodeCount | Should -Be 0
    }

    It 'give plain values' {
        $graph = (New-Triangle).MapNodes({ @{ Twice = 2 * $_.Id } }).MapWeights({ $_.Weight * 2 }).
            MapEdges({ "to $($_.To)" })
        $graph['3'].Data | Should -BeOfType hashtable
        $graph.Edges.Weight | Should -Be 10, 6, 20
        $graph.Edges.Data | Should -Be 'to 2', 'to 3', 'to 3'
    }

    It 'steer a walk' {
        (New-Triangle).WalkUntil(1, 'BreadthFirst', { $_.Id -eq 2 }) | Should -Be 1, 2
        (New-Triangle).FoldWalk(1, 'DepthFirst', @(), {
                param($seen, $visit)
                if ($visit.Id -eq 2) { $visit.Prune() }
                @($seen) + "$($visit.Id)@$($visit.Depth)"
            }) | Should -Be '1@0', '2@1', '3@1'
    }
}

Describe 'Graph files' {
    It 'carry typed data through <_>' -ForEach graphml, gdf {
        $graph = New-BotGraph
        Add-BotGraphNode $graph 'a, "b"' -Data ([pscustomobject] @{ age = 30; on = $true; text = [psobject] 'é' })
        Add-BotGraphEdge $graph 'a, "b"' c -Data @{ weight = [psobject] 2.5; since = 1tb }
        Push-Location $TestDrive
        try { Export-BotGraph $graph "./[x].$_" } finally { Pop-Location }
        $back = Get-Item -LiteralPath "$TestDrive/[x].$_" | Import-BotGraph -WarningVariable warnings
        $warnings | Should -BeNullOrEmpty
        $back['a, "b"'].Data.Age | Should -BeOfType int
        $back['a, "b"'].Data.on | Should -BeOfType bool
        $back['a, "b"'].Data['text'] | Should -Be 'é'
        $back.Edges[0].Weight, $back.Edges[0].Data.since | Should -Be 2.5, 1tb
    }

    It 'use mapper blocks both ways, and the properties of a class' {
        class Person { [string] $Name; [int] $Age }
        $graph = New-BotGraph 1, 2
        Add-BotGraphNode $graph 1 ([Person] @{ Name = 'Alice'; Age = 30 })
        $text = Export-BotGraph $graph -EdgeMapper { @{ weight = 7; type = "from $($_.From)" } }
        $back = Import-BotGraph -Text $text -NodeMapper { $_['Age'] } -EdgeMapper { "$($_.type) $($_.weight)" }
        $back['1'].Data, $back.Edges[0].Data, $back.Edges[0].Weight | Should -Be 30, 'from 1 7', 7
    }

    It 'take the options of each format' {
        New-BotGraph a, b | Export-BotGraph -Indent 0 -NoXmlDeclaration | Should -Match '^<graphml[^\n]*$'
        New-BotGraph a, b, 2 | Export-BotGraph -Format Gdf -Separator ';' -NoType -NoDirected -WarningAction Ignore `
            -IdFormatter { $_.ToUpper() } -WeightFormatter { $_ * 10 } |
            Should -BeExactly "nodedef>name`nA`nB`nedgedef>node1;node2;weight`nA;B;20`n"
    }

    It 'warn of what is dropped' {
        $null = Import-BotGraph -Text '<graphml><graph edgedefault="directed"><hyperedge/></graph></graphml>' `
            -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -BeLike '*hyperedge*line 1*'
    }

    It 'have stable error ids' {
        { Import-BotGraph "$TestDrive/none.gdf" } | Should -Throw -ErrorId 'FileNotFound,*'
        { Import-BotGraph -Text '<graphml><graph>' } | Should -Throw -ErrorId 'InvalidFile,*'
        { Export-BotGraph (New-Triangle) "$TestDrive/a.png" } | Should -Throw -ErrorId 'InvalidOperation,*' '*.graphml*'
    }

    It 'stay as they were after -WhatIf or a mapper that throws' {
        Set-Content "$TestDrive/old.gdf" old
        Export-BotGraph (New-Triangle) "$TestDrive/old.gdf" -WhatIf
        { Export-BotGraph (New-Triangle) "$TestDrive/old.gdf" -NodeMapper { throw 'no' } } | Should -Throw 'no'
        Get-Content "$TestDrive/old.gdf" | Should -Be old
    }
}

Describe 'The parts of a graph' {
    It 'are found without an error, and show as their ids' {
        $graph = Import-BotGraph -Text "nodedef>name;size INT`na;3`nb;4`nedgedef>node1;node2`na;b" -Separator ';' -Multi
        $node = $null

        $graph.TryGetNode('x', [ref] $node) | Should -BeFalse
        $graph.TryGetNode('a', [ref] $node) | Should -BeTrue
        "$node $($node.Data.Values)" | Should -Be 'a 3'
        $graph.IsMulti | Should -BeTrue
    }
}
