BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer

    # A named wait is a step that needs no script worker.
    function Get-Marks([string[]] $States) {
        $marks = @{}
        foreach ($state in $States) { $marks[$state] = New-BtWait 0 -Name $state }
        $marks
    }

    function Get-Visits([BotArmy.BtNode] $Walk, [long] $Seed = 1) {
        ($Walk | Invoke-BtTree -Seed $Seed -WarningAction Ignore).Trace.Name -join ' '
    }

    function Invoke-Army([BotArmy.BtNode] $Tree, [int] $Count = 1, [int] $Iterations = 1) {
        $settings = @{ Count = $Count; Iterations = $Iterations; BaseUri = $server.Uri; WarningAction = 'Ignore' }
        $Tree | Start-BotArmy @settings -Seed 5 -Wait 6> $null
    }

    function Get-Count([BotArmy.BotResult] $Result, [string] $Step) {
        $Result.Steps.Where({ $_.Name -eq $Step })[0].Count
    }
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'New-BtWalk' {
    It 'ends at an end, after -Steps, and on coming back to a start that is an end' {
        $ring = New-BotGraph -Edge ('a', 'b'), ('b', 'c'), ('c', 'a')
        Get-Visits (New-BtWalk $ring (Get-Marks a, b, c) -Start a -End c) | Should -Be 'a b c'
        Get-Visits (New-BtWalk $ring (Get-Marks a, b, c) -Start b -Steps 5) | Should -Be 'b c a b c'
        Get-Visits (New-BtWalk $ring (Get-Marks a, b, c) -Start a -End a) | Should -Be 'a b c a'
    }

    It 'draws by weight, counts parallel edges, and never takes an edge of weight 0' {
        $graph = New-BotGraph -Multi -Edge ('a', 'b', 2), ('a', 'b', 1), ('a', 'c', 1), ('a', 'd', 0)
        $walk = New-BtWalk $graph (Get-Marks a, b, c, d) -Start a -End b, c, d -WarningAction Ignore
        $result = Invoke-Army $walk 4 1000
        (Get-Count $result b) / 4000 | Should -BeGreaterThan 0.72
        (Get-Count $result b) / 4000 | Should -BeLessThan 0.78
        $result.Warnings | Should -Contain "Edges never taken in 'Walk', 1 of 4: a -> d."
        $result.Coverage.Unreached.Name | Should -Be d
    }

    It 'takes an undirected edge both ways, and keeps the graph as it was' {
        $graph = New-BotGraph -Undirected -Edge (, ('a', 'b'))
        $walk = New-BtWalk $graph (Get-Marks a, b) -Start b -Steps 4
        $null = $graph.RemoveNode('a')
        Get-Visits $walk | Should -Be 'b a b a'
    }

    It 'repeats a walk for a seed' {
        $graph = New-BotGraph -Undirected -Edge ('a', 'b'), ('b', 'c'), ('c', 'a')
        $walk = New-BtWalk $graph (Get-Marks a, b, c) -Start a -Steps 30
        Get-Visits $walk 7 | Should -Be (Get-Visits $walk 7)
        Get-Visits $walk 7 | Should -Not -Be (Get-Visits $walk 8)
    }

    It 'fails at a failing state, or with -ContinueOnFail at its end' {
        $line = New-BotGraph -Edge ('a', 'b'), ('b', 'c')
        $actions = (Get-Marks a, c) + @{ b = { $false } }
        $stops = New-BtWalk $line $actions -Start a -End c | Invoke-BtTree -WarningAction Ignore
        $goes = New-BtWalk $line $actions -Start a -End c -ContinueOnFail | Invoke-BtTree
        "$($stops.Outcome): $($stops.Trace.Name)" | Should -Be 'Fail: a b'
        "$($goes.Outcome): $($goes.Trace.Name)" | Should -Be 'Fail: a b c'
    }

    It 'covers a combination lock, where chance would take a billion steps' {
        $lock = New-BotGraph
        0..29 | ForEach-Object { $null = $lock.AddEdge($_, $_ + 1), $lock.AddEdge($_ + 1, 0) }
        $result = Invoke-Army (New-BtWalk $lock (Get-Marks (0..30)) -Start 0 -Steps 600 -Cover)
        $result.Warnings -match 'never taken' | Should -BeNullOrEmpty
        (Invoke-Army (New-BtWalk $lock (Get-Marks (0..30)) -Start 0 -Steps 600)).Warnings -match 'never taken' |
            Should -HaveCount 1
    }

    It 'shares what is covered among the bots of a run, and starts afresh in the next' {
        $star = New-BotGraph -Edge (1..40 | ForEach-Object { , ('hub', "s$_") })
        $ends = 1..40 | ForEach-Object { "s$_" }
        $walk = New-BtWalk $star (Get-Marks ($ends + 'hub')) -Start hub -End $ends -Cover
        foreach ($run in 1, 2) {
            (Invoke-Army $walk 40).Steps | Where-Object { $_.Name -ne 'hub' -and $_.Count -eq 1 } | Should -HaveCount 40
        }
    }

    It 'ends a covering walk that has no other end once all is covered' {
        $ring = New-BotGraph -Edge ('a', 'b'), ('b', 'a')
        Get-Visits (New-BtWalk $ring (Get-Marks a, b) -Start a -Cover) | Should -Be 'a b a'
    }

    It 'reports states with no action, unreachable states and traps in one warning' {
        $graph = New-BotGraph -Edge ('a', 'idle'), ('idle', 'z'), ('a', 'pit'), ('pit', 'pit'), ('island', 'z'),
            ('a', 'quiet'), ('quiet', 'z')
        $actions = (Get-Marks a, z, pit, island) + @{ quiet = $null }
        $null = New-BtWalk $graph $actions -Start a -End z -WarningVariable said -WarningAction SilentlyContinue
        $said | Should -HaveCount 1
        "$said" | Should -Match "no action.*: 'idle'\.\nUnreachable.*: 'island'\.\nTraps.*: 'pit'\.$"
    }

    It 'finds the traps of a model with no end' {
        $graph = New-BotGraph -Edge ('in', 'a'), ('a', 'b'), ('b', 'a'), ('b', 'pit')
        $actions = Get-Marks in, a, b, pit
        $null = New-BtWalk $graph $actions -Start in -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -Match "Traps.*: 'pit'\.$"
    }

    It 'refuses <Case>' -ForEach @(
        @{ Case = 'unknown states, all at once'; Edge = 1
            Given = @{ Start = 'a'; Action = [ordered]@{ serch = {}; x = {} } }
            Message = "*'serch' (did you mean 'search'?), 'x'*" }
        @{ Case = 'a model with no start'; Edge = 1; Given = @{ Action = @{ a = {} } }; Message = '*Give -Start*' }
        @{ Case = 'a model with no action'; Edge = 1; Given = @{ Start = 'a' }; Message = 'No state*has an action*' }
        @{ Case = 'an action that is text'; Edge = 1; Given = @{ Start = 'a'; Action = @{ a = 'go' } }
            Message = "*'a' a String*" }
        @{ Case = 'a negative weight'; Edge = -1; Given = @{ Start = 'a' }
            Message = "*'weight' of the edge a -> search*" }
        @{ Case = 'a think time that is none'; Edge = @{ think = 'soon' }; Given = @{ Start = 'a' }
            Message = "*'think' of the edge a -> search*not a duration*" }
    ) {
        $graph = New-BotGraph -Edge (, ('a', 'search', $Edge))
        { New-BtWalk $graph @Given } | Should -Throw $Message
    }

    It 'runs a yEd drawing by its labels' {
        function Format-Box([string] $Id, [string] $Label) {
            "<node id='$Id'><data key='d0'><y:ShapeNode><y:NodeLabel>$Label</y:NodeLabel></y:ShapeNode></data></node>"
        }

        function Format-Arrow([string] $From, [string] $To, [string] $Label) {
            "<edge source='$From' target='$To'><data key='d1'><y:PolyLineEdge><y:EdgeLabel>$Label</y:EdgeLabel>" +
            '</y:PolyLineEdge></data></edge>'
        }

        $drawing = Import-BotGraph -WarningAction Ignore -Text @"
<graphml xmlns='http://graphml.graphdrawing.org/xmlns' xmlns:y='http://www.yworks.com/xml/graphml'>
<key for='node' id='d0' yfiles.type='nodegraphics'/><key for='edge' id='d1' yfiles.type='edgegraphics'/>
<graph edgedefault='directed'>$(Format-Box n0 Start; Format-Box n1 "Log`nin"; Format-Box n2 Never)
$(Format-Arrow n0 n1 100%; Format-Arrow n0 n2 0%)</graph></graphml>
"@
        $walk = New-BtWalk $drawing @{ 'log in' = { $true }; Never = { $true } } -WarningAction Ignore
        1..10 | ForEach-Object { Get-Visits $walk $_ } | Select-Object -Unique | Should -Be 'Log in'
    }

    It 'runs the requests, samples and think times of a <_> file, and sends no POST unasked' -ForEach 'graphml', 'gdf' {
        $model = New-BotGraph -Edge ('in', 'get', @{ think = '[0.02]' }), ('get', 'post'), ('post', 'out')
        Add-BotGraphNode $model in -Data @{ start = $true }
        Add-BotGraphNode $model get -Data @{
            method = 'GET'; uri = '/delay/{{A}}?b={{B}}'; 'values.A' = '[1, 2]'; 'values.B' = '["one", "two"]'
        }
        Add-BotGraphNode $model post -Data @{ method = 'POST'; uri = '/ping' }
        Add-BotGraphNode $model out -Data @{ end = $true }
        Export-BotGraph $model TestDrive:/model.$_
        $walk = Import-BotGraph TestDrive:/model.$_ | New-BtWalk -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -Match "^[^\n]+\nRequests that are not GET or HEAD.*'post'\.$"
        $runs = 1..8 | ForEach-Object { $walk | Invoke-BtTree -BaseUri $server.Uri -Seed $_ -WarningAction Ignore }
        $runs.Trace.Name | Select-Object -Unique | Should -Be 'GET /delay/{{A}}?b={{B}}'
        $runs | ForEach-Object { "$($_.Context.A) $($_.Context.B)" } | Sort-Object -Unique | Should -Be '1 one', '2 two'
        $runs[0].Duration.TotalMilliseconds | Should -BeGreaterOrEqual 20
    }

    It 'is made again by its settings and its children' {
        $graph = New-BotGraph -Multi -Edge ('a', 'b', 3), ('a', 'c', 1), ('b', 'a', @{ think = 0 }), ('c', 'z')
        $walk = New-BtWalk $graph ((Get-Marks a, b, z) + @{ c = $null }) -Start a -End z -Steps 50
        $given = @{ Child = $walk.Children }
        $hidden = [Reflection.BindingFlags] 'Instance, NonPublic'
        $settings = [BotArmy.BtNode].GetProperty('Settings', $hidden).GetValue($walk)
        $settings.GetEnumerator().Where({ $null -ne $_.Value }).ForEach({ $given[$_.Key] = $_.Value })
        Get-Visits (New-BtWalk @given -WarningAction Stop) 3 | Should -Be (Get-Visits $walk 3)
    }

    It 'is shrunk to the shortest way to a failure, with no word of untaken edges' {
        $graph = New-BotGraph -Undirected -Edge ('a', 'b'), ('b', 'c'), ('c', 'a'), ('c', 'd')
        $actions = (Get-Marks a, c) + @{ b = { $Context.Armed = $true }; d = { if ($Context['Armed']) { throw 'bug' } } }
        $failure = New-BtWalk $graph $actions -Start a -Steps 30 | Find-BtFailure -Seed 1 -WarningAction Stop
        $failure.Trace.Name | Should -Be a, b, c, d
    }

    It 'names the untaken edges after one bot has run' {
        $walk = New-BtWalk (New-BotGraph -Edge ('a', 'b'), ('b', 'a')) (Get-Marks a, b) -Start a -Steps 2
        ($walk | Invoke-BtTree -WarningAction Ignore).Warnings | Should -BeLike '*never taken*1 of 2: b -> a.'
    }

    It 'can be stepped by hand, and mocked' {
        $walk = New-BtWalk (New-BotGraph -Edge (, ('a', 'b'))) @{ a = { throw 'real' }; b = { $true } } -Start a -End b
        $walk.Start(1).Succeed().Current.Name | Should -Be b
        ($walk | Invoke-BtTree -Mock @{ a = 'Succeed' }).Succeeded | Should -BeTrue
    }
}

Describe 'Get-BotJourney' {
    BeforeAll {
        $tree = New-BtSequence {
            New-BtRequest /ping -Name Home
            New-BtRandom -Weight 3, 1 { New-BtRequest /status/200; New-BtAlwaysSucceed { New-BtRequest /status/500 } }
        }
        $result = Invoke-Army $tree 200
        $journey = Get-BotJourney $result
    }

    It 'counts each transition, with its failures and latency' {
        $journey.Nodes.Id | Should -Be '(start)', 'Home', 'GET /status/200', 'GET /status/500'
        $journey.GetEdges('(start)', 'Home').Weight | Should -Be 200
        $bad, $step = $journey.GetEdges('Home', 'GET /status/500')[0], $result.Steps[2]
        $bad.Data['count'], $bad.Data.failed, ($bad.Data.share * 200 -as [int]) | Should -Be (@($step.Count) * 3)
        [math]::Abs($bad.Data.mean - $step.Mean) | Should -BeLessThan (0.05 * $step.Mean)
        $journey['GET /status/500'].Data.stops | Should -Be $step.Count
    }

    It 'is the same for an imported result' {
        Export-BotResult $result TestDrive:/result.json
        Import-BotResult TestDrive:/result.json | Get-BotJourney | Export-BotGraph -Format Gdf |
            Should -Be (Export-BotGraph $journey -Format Gdf)
    }

    It 'weighs by rarity, so that the weight of a path gives its chance' {
        $path = Find-BotPath (Get-BotJourney $result -Weight Rarity) '(start)' 'GET /status/200'
        [int] (200 * [math]::Exp(-$path.Weight)) | Should -Be $result.Steps[1].Count
    }

    It 'can be walked as it is, also from a file' {
        Export-BotGraph $journey TestDrive:/journey.graphml -WarningAction Stop
        $again = Invoke-Army (Import-BotGraph TestDrive:/journey.graphml | New-BtWalk -WarningAction Stop) 200
        $again.Requests.Count | Should -Be 400
        [math]::Abs($again.Steps[1].Count - $result.Steps[1].Count) | Should -BeLessThan 25
    }
}
