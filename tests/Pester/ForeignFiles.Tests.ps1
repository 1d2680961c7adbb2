# What the files of other tools hold, in small files of our own, so that it is tested where the corpus is absent too.
BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe "An editor's project" {
    BeforeAll {
        function Format-Drawing([string] $Name, [string] $ChildTitle) {
            $nodes = @{ a = @{ name = $Name; children = @('b') }; b = @{ name = 'runner'; title = $ChildTitle } }
            @{ root = 'a'; nodes = $nodes } | ConvertTo-Json -Depth 4
        }
    }

    It 'gives each use of a subtree its own properties, with their types' {
        $project = @'
{ "selectedTree": "top", "trees": [
  { "id": "top", "title": "Root", "root": "1", "properties": { "many": 3 }, "nodes": {
      "1": { "name": "sequence", "children": ["2", "3"] },
      "2": { "name": "knock" },
      "3": { "name": "knock", "properties": { "times": "{{many}}", "door": "back {{many}}" } } } },
  { "id": "knock", "title": "Knock", "root": "1", "properties": { "times": 2, "door": "front" }, "nodes": {
      "1": { "name": "repeat_n", "properties": { "n": "{{times}}" }, "child": "2" },
      "2": { "name": "runner", "title": "House.knock({{door}}, {{times}})" } } } ] }
'@
        $knock = { param([string] $Door, [object] $Times) $Context['Heard'] += @("${Door}: $($Times + 10)") }
        (Import-BtTree -Text $project -Action @{ knock = $knock } | Invoke-BtTree).Context.Heard |
            Should -Be (@('front: 12') * 2 + @('back 3: 13') * 3)
    }

    It "reads an even choice, and bot_army's own actions by their full name" {
        $tree = Import-BtTree -Text (Format-Drawing random 'BotArmy.Actions.wait(1, 4)')
        "$($tree | Show-BtTree)" | Should -BeLike '*Random*Wait (1s to 4s)'
    }

    It 'is refused with <Case>' -ForEach @(
        @{ Case = 'a stock behavior3 node'; Name = 'MemSequence'; Says = "*'MemSequence' is unknown as a parent*" }
        @{ Case = 'a choice that has no weight'; Name = 'random_weighted'; Says = "*needs a property 'weight'*" }
        @{ Case = 'a repeat that has no count'; Name = 'repeat_n'; Says = "*'n' must be a whole number of 0 or more*" }
    ) {
        { Import-BtTree -Text (Format-Drawing $Name 'BotArmy.Actions.done()') } | Should -Throw $Says
    }
}

Describe 'A recording' {
    BeforeAll {
        function New-Recording([string] $Path, [string] $ResourceType, [hashtable[]] $Header = @()) {
            $entry = @{
                startedDateTime = '2026-01-02T03:04:05Z'
                _resourceType   = $ResourceType
                request         = @{ method = 'GET'; url = "http://127.0.0.1$Path"; headers = $Header }
                response        = @{ status = 200 }
            }
            $text = @{ log = @{ entries = @($entry) } } | ConvertTo-Json -Depth 6
            (New-Item "$TestDrive/visit.har" -Value $text -Force).FullName
        }
    }

    It 'keeps what a script fetched, though its path looks like an asset' {
        $tree = Import-BotHar (New-Recording /chart.png fetch)
        ($tree | Get-BtNode -Kind Request).Name | Should -Be 'GET /chart.png'
    }

    It 'says so when it has nothing but assets' {
        $null = Import-BotHar (New-Recording /chart image) -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike '*no request to replay*'
    }

    It 'tells a key of mixed letters from a long word' {
        $headers = @{ name = 'X-One'; value = 'qWzKxPmRvTnBhJdLsGfY' },
            @{ name = 'X-Two'; value = 'Internationalization' }
        $script = "$(Import-BotHar (New-Recording /data xhr $headers) -AsScript -WarningAction Ignore)"
        $script | Should -Not -Match qWzKxPmRvTnBhJdLsGfY
        $script | Should -Match Internationalization
    }
}

Describe 'A graph file' {
    It 'may have GDF headers that name no column' {
        $graph = Import-BotGraph -Text "nodedef>`na`nb`nedgedef>`na,b"
        "$($graph.Nodes.Id): $($graph.Edges.From)-$($graph.Edges.To)" | Should -Be 'a b: a-b'
    }

    It 'keeps a number that is too big for an int through GDF' {
        $text = "nodedef>name,bytes LONG`na,5000000000"
        Export-BotGraph (Import-BotGraph -Text $text) -Format Gdf | Should -BeLike '*bytes BIGINT*a,5000000000*'
    }

    It "may have infinite weights, and attributes of the graph's own that GDF cannot hold" {
        $graph = Import-BotGraph -Text @'
<graphml><key id="w" for="edge" attr.name="weight" attr.type="double"/><key id="t" for="graph" attr.name="title"/>
  <graph edgedefault="directed"><node id="a"/><node id="b"/>
    <edge source="a" target="b"><data key="w">inf</data></edge><data key="t">Roads</data></graph></graphml>
'@
        $graph.Edges.Weight | Should -Be ([double]::PositiveInfinity)
        $graph.Data['title'] | Should -Be Roads
        $null = Export-BotGraph $graph -Format Gdf -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike '*no place for the attributes of the graph itself*'
    }
}

Describe "A tree of the Elixir library's kinds" {
    # Each is followed by the leaf z, which is reached only if it succeeds. After the end, the tree starts over.
    It 'visits <Visits> under <Kind>, given <Outcomes>' -ForEach @(
        @{ Kind = 'sequence'; Outcomes = 'SFSSS'; Visits = 'a b a b z' }
        @{ Kind = 'select'; Outcomes = 'FFFSS'; Visits = 'a b a b z' }
        @{ Kind = 'negate'; Outcomes = 'SFS'; Visits = 'a a z' }
        @{ Kind = 'always_fail'; Outcomes = 'SFS'; Visits = 'a a a' }
        @{ Kind = 'always_succeed'; Outcomes = 'FSSS'; Visits = 'a z a z' }
        @{ Kind = 'repeat_n'; Outcomes = 'FSFSS'; Visits = 'a a a z a' }
        @{ Kind = 'repeat_until_fail'; Outcomes = 'SSFS'; Visits = 'a a a z' }
        @{ Kind = 'repeat_until_succeed'; Outcomes = 'FSFS'; Visits = 'a a z a' }
    ) {
        $below = $Kind -in 'sequence', 'select' ? @{ children = 'a', 'b' } : @{ child = 'a' }
        $nodes = @{ top = @{ name = 'sequence'; children = 'it', 'z' }; it = @{ name = $Kind } + $below }
        if ($Kind -eq 'repeat_n') { $nodes.it.properties = @{ n = 3 } }
        foreach ($leaf in @($below.Values | Write-Output) + 'z') {
            $nodes[$leaf] = @{ name = 'done'; title = 'done()'; properties = @{ stepName = $leaf } }
        }
        $cursor = (Import-BtTree -Text (@{ root = 'top'; nodes = $nodes } | ConvertTo-Json -Depth 4)).Start()

        $visited = foreach ($outcome in $Outcomes.ToCharArray()) {
            $cursor.Current.Name
            $null = $outcome -eq 'S' ? $cursor.Succeed() : $cursor.Fail()
        }

        "$visited" | Should -Be $Visits
    }
}
