BeforeDiscovery { $hasCorpus = Test-Path -LiteralPath (Join-Path $PSScriptRoot .. .. .. shared corpus) }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-Mark([string] $Name) { New-BtWait 0 -Name $Name }

    function Format-Tree([Parameter(ValueFromPipeline)] [BotArmy.BtNode] $Node) {
        $weights = @(($Node | Show-BtTree) -match '^.─ [\d.]+%' -replace '^.─ (\S+).*', '$1 ')
        $place = 0
        $children = $Node.Children | ForEach-Object { "$($weights ? $weights[$place++] : '')$(Format-Tree $_)" }
        $children ? "$($Node.Name)($($children -join ', '))" : $Node.Name
    }

    function Format-Drawing([string[]] $Titles, [string] $Name = 'runner') {
        $nodes = @{ top = @{ name = 'sequence'; title = 'Sequence'; children = @(1..$Titles.Count) } }
        1..$Titles.Count | ForEach-Object { $nodes["$_"] = @{ name = $Name; title = $Titles[$_ - 1] } }
        @{ title = 'Root'; root = 'top'; nodes = $nodes } | ConvertTo-Json -Depth 5
    }

    $twice = New-Mark a
    $tree = New-BtSequence -Name top {
        $twice
        New-BtRandom -Name pick -Weight 3, 1 { New-Mark b; New-Mark c }
        New-BtNegate -Name not { New-BtDone -Name d }
        $twice
    }
}

Describe 'Get-BtNode' {
    It 'finds nodes by name, kind and path' {
        (Get-BtNode $tree A).Path | Should -Be 'top > a[1]', 'top > a[2]'
        ($tree | Get-BtNode -Kind Wait -Path '*pick*').Name | Should -Be b, c
        ($tree | Get-BtNode -Path 'top > a[2]').Parent.Name | Should -Be top
        $tree | Get-BtNode | Should -HaveCount 8
        $tree | Get-BtNode -Name nothing | Should -BeNullOrEmpty
    }

    It 'gives places that know their children, their kind and their tree' {
        $pick = Get-BtNode $tree pick

        "$($pick.Children[1])" | Should -Be 'top > pick > c'
        $pick.Kind | Should -Be Random
        $pick.Tree.Name | Should -Be top
    }

    It 'gives places that serve as nodes' {
        New-BtSequence { Get-BtNode $tree b, c } | Format-Tree | Should -Be 'Sequence(b, c)'
        (Get-BtNode $tree b | Invoke-BtTree).Trace.Name | Should -Be b
        Get-BtNode $tree pick | Show-BtTree | Should -HaveCount 3
    }
}

Describe 'Edit-BtTree' {
    It 'gives <Expected>' -ForEach @(
        @{ Edit = @{ Name = 'a'; Remove = $true }; Expected = 'top(pick(75% b, 25% c), not(d))' }
        @{ Edit = @{ Path = 'top > a[2]', '* > b', '* > d'; Remove = $true }; Expected = 'top(a, pick(100% c))' }
        @{ Edit = @{ Name = 'b', 'not'; Replace = { New-Mark "new $_" } }
            Expected = 'top(a, pick(75% new b, 25% c), new not, a)' }
        @{ Edit = @{ Name = 'pick', 'c'; Wrap = { $_ | New-BtRetry -Count 2 } }
            Expected = 'top(a, Retry(pick(75% b, 25% Retry(c))), not(d), a)' }
        @{ Edit = @{ Name = 'c', 'd'; InsertBefore = { New-Mark x } }
            Expected = 'top(a, pick(50% b, 33.3% x, 16.7% c), not(Sequence(x, d)), a)' }
        @{ Edit = @{ Name = 'top'; InsertAfter = { New-Mark x } }
            Expected = 'Sequence(top(a, pick(75% b, 25% c), not(d), a), x)' }
        @{ Edit = @{ Name = 'pick'; Append = { New-Mark x }; Weight = 4 }
            Expected = 'top(a, pick(37.5% b, 12.5% c, 50% x), not(d), a)' }
        @{ Edit = @{ Name = 'c'; Replace = { $_ }; Weight = 3 }; Expected = 'top(a, pick(50% b, 50% c), not(d), a)' }
        @{ Edit = @{ Name = 'b'; MoveAfter = 'c' }; Expected = 'top(a, pick(25% c, 75% b), not(d), a)' }
        @{ Edit = @{ Name = 'not', 'd'; MoveBefore = 'top > a[1]' }
            Expected = 'top(not(d), a, pick(75% b, 25% c), a)' }
        @{ Edit = @{ Name = 'b', 'c'; MoveInto = 'top' }; Expected = 'top(a, not(d), a, b, c)' }
    ) {
        $tree | Edit-BtTree @Edit | Format-Tree | Should -Be $Expected
        Format-Tree $tree | Should -Be 'top(a, pick(75% b, 25% c), not(d), a)'
    }

    It 'edits the places that are piped to it in one go, and shares the rest' {
        $edited = $tree | Get-BtNode -Kind Wait | Select-Object -First 2 | Edit-BtTree -Remove
        Format-Tree $edited | Should -Be 'top(pick(100% c), not(d), a)'
        [object]::ReferenceEquals($edited.Children[1], $tree.Children[2]) | Should -BeTrue
    }

    It 'keeps the actions of a walk with their states' {
        $line = New-BotGraph -Edge ('p', 'q'), ('q', 'r')
        $walk = New-BtWalk $line @{ p = New-Mark p; q = New-Mark q; r = New-Mark r } -Start p -End r
        $edited = $walk | Edit-BtTree -Name p -Remove | Edit-BtTree -Name q -InsertAfter (New-Mark x)
        ($edited | Invoke-BtTree).Trace.Name | Should -Be q, x, r
    }

    It 'refuses with <Message>' -ForEach @(
        @{ Edit = @{ Name = 'pcik'; Remove = $true }; Message = "*Did you mean 'pick'?" }
        @{ Edit = @{ Remove = $true }; Message = 'Say which nodes*' }
        @{ Edit = @{ Name = 'top'; Remove = $true }; Message = '*leave nothing*' }
        @{ Edit = @{ Name = 'pick'; MoveAfter = 'b' }; Message = '*lies within it*' }
        @{ Edit = @{ Name = 'b'; MoveAfter = 'a' }; Message = '*fits several*' }
        @{ Edit = @{ Name = 'b'; Append = { New-BtDone } }; Message = '*takes no new children*' }
        @{ Edit = @{ Name = 'b'; Wrap = { New-BtDone } }; Message = "*left out 'b'*" }
        @{ Edit = @{ Name = 'b'; Replace = { } }; Message = '*made no node*' }
    ) {
        { $tree | Edit-BtTree @Edit } | Should -Throw $Message
    }
}

Describe 'Import-BtTree' {
    It 'binds titles to -Action, and else to functions, by their full or last name' {
        function Add-Photo([string] $Caption, $Tags, $Options) {
            $Context.Photo = "$Caption $($Tags[1]) $($Options.size)"
        }
        function log_in { throw 'The table comes first.' }
        $json = Format-Drawing 'App.log_in("ann")', 'B.test()', 'A.test()', 'App.add_photo("-Tags", [1, :b], size: 3)'
        $run = Import-BtTree -Text $json -Action @{
            'Log in' = { param($User) $Context.User = $User }; test = New-Mark last; 'A.test' = New-Mark full
        } | Invoke-BtTree
        $run.Trace.Name | Should -Be App.log_in, last, full, App.add_photo
        $run.Context.User, $run.Context.Photo | Should -Be ann, '-Tags b 3'
    }

    It 'lists all unknown actions and other faults at once, and binds no cmdlet' {
        $json = Format-Drawing 'A.one()', 'A.two(1)', 'Get-Date()', 'A.three(1 + 1)'
        { Import-BtTree -Text $json } | Should -Throw "*'A.one', 'A.two', 'Get-Date'*'A.three(1 + 1)' in 'Root'*"
    }

    It 'keeps text as text' {
        $json = Format-Drawing 'error("{\{Id}} $(1) {{given}}")' error
        (Import-BtTree -Text $json -Property @{ given = '{{Id}}' } | Invoke-BtTree).Error |
            Should -BeLike '{{Id}} $(1) {{Id}} (in *'
    }

    It 'reads all three shapes, in UTF-16 too' {
        $saved = Export-BtTree $tree -Title Shop | ConvertFrom-Json
        foreach ($shape in $saved, $saved.data, $saved.data.trees[0]) {
            $shape | ConvertTo-Json -Depth 10 | Set-Content TestDrive:/shape.json -Encoding unicode
            Import-BtTree TestDrive:/shape.json -Tree shop | Format-Tree | Should -Be (Format-Tree $tree)
        }
        { Import-BtTree TestDrive:/shape.json -Tree Other } | Should -Throw "*Give -Tree one of 'Shop'*"
    }

    It 'runs the sample of bot_army to its end' -Skip:(-not $hasCorpus) {
        $file = Join-Path $RepositoryRoot .. shared corpus bteditor bot_army-bt_sample.json
        $note = { $Context.Last = "$args" }
        $sample = Import-BtTree $file -Property @{ x = 1 } -Action @{
            simple = { (++$Context['Calls'] % 2) -eq 1 }; one_arg = $note; with_args = $note; test = $note
        }
        $run = $sample | Invoke-BtTree -SkipWait -Seed 1 6> $null
        "$($run.Outcome) $($run.Context.Last)" | Should -Be 'Done 111 222 333'
    }
}

Describe 'Export-BtTree' {
    BeforeAll {
        $request = New-BtRequest /albums
        $whole = New-BtSelector -Name 'All <of> it' {
            New-BtRandom -Weight 0.5, 2 { New-BtSequence -Name Inner { New-BtWait 250ms 2s }; New-BtChance 0.25 }
            New-BtRandom { New-BtLog 'a) "b" {{!}}c}}'; New-BtError Oops -Name Bad }
            New-BtDone | New-BtRepeat -Count 3 | New-BtRepeat -UntilFail | New-BtRepeat -UntilSucceed | New-BtNegate
            New-BtDone | New-BtAlwaysFail | New-BtAlwaysSucceed | New-BtRetry -Count 2 -Delay 1s | New-BtPace -Every 2s
            $request | New-BtRepeat -For 1m | New-BtTimeout -After 90s
            New-BtAction 'Log in' { } -ArgumentList 'ann', @{ tries = 1, 2 }
        }
        $json = Export-BtTree $whole -WarningVariable said -WarningAction SilentlyContinue
    }

    It 'writes JSON that imports as the same tree' {
        $again = Import-BtTree -Text $json -Action @{ 'GET /albums' = $request; 'Log in' = { } }
        $again | Show-BtTree | Should -Be ($whole | Show-BtTree)
        Export-BtTree $again -WarningAction Ignore | Should -BeExactly $json
    }

    It 'says what the file does not carry' {
        "$said" | Should -BeLike "*custom nodes*'Pace', 'Retry'*-Action for each: 'GET /albums', 'Log in'."
        $lossy = New-BtSequence {
            New-BtLog 'Bot {{Id}}'
            New-BtAction Odd { } -ArgumentList (Get-Date)
            New-BtRepeat -Count { 2 } { New-BtDone }
        }
        $null = Export-BtTree $lossy -WarningVariable lost -WarningAction SilentlyContinue
        "$lost" | Should -BeLike "*plain text: 'Log'*became nil: 'Odd'*without its children: 'Repeat'."
    }

    It 'meets the conditions on which the editor loads a file' {
        $project = ($json | ConvertFrom-Json -AsHashtable).data
        $nodes = $project.trees[0].nodes
        $known = $project.custom_nodes.name + (-split ('sequence select random random_weighted repeat_n negate ' +
                'runner repeat_until_fail repeat_until_succeed always_fail always_succeed ' +
                'wait error log succeed_rate done'))
        $nodes.Values.id | Should -Be @($nodes.Keys)
        $nodes.Values.name | Where-Object { $_ -cnotin $known } | Should -BeNullOrEmpty
        foreach ($parent in $nodes.Values.Where({ $_['children'] })) {
            foreach ($axis in 'x', 'y') {
                $places = $parent.children | ForEach-Object { $nodes[$_].display[$axis] }
                $places | Should -Be ($places | Sort-Object -Unique)
            }
        }
    }

    It 'draws diagrams by the extension, with names as text' {
        $odd = New-BtRandom -Weight 3, 1 { New-BtDone -Name 'say "<hi>"'; New-BtWait 1s }
        Export-BtTree $odd TestDrive:/tree.mmd
        Export-BtTree $odd TestDrive:/tree.dot
        Get-Content TestDrive:/tree.mmd | Should -Contain '  n1["say #34;#60;hi#62;#34;<br>Done"]'
        Get-Content TestDrive:/tree.dot | Should -Contain '  "n0" -> "n1" [label="75%"];'
        { Export-BtTree $odd TestDrive:/tree.png } | Should -Throw '*give -Format*'
    }
}

Describe 'Export-BtAction' {
    It 'writes functions as custom nodes, with their parameters and synopsis' {
        function Send-ShopOrder {
            <# .SYNOPSIS
            Orders an item. #>
            [CmdletBinding()] param([string] $Item, [int] $Count, [switch] $Rush)
        }
        function Clear-ShopCart { }
        $nodes = Get-Command Send-ShopOrder, Clear-ShopCart | Export-BtAction | ConvertFrom-Json
        $nodes.title | Should -Be 'Clear-ShopCart()', 'Send-ShopOrder(item, count)'
        $nodes[1].name, $nodes[1].category, $nodes[1].description | Should -Be Send-ShopOrder, action, 'Orders an item.'
        Export-BtAction *-ShopCart | Should -Match '^\['
        { Export-BtAction Get-Date } | Should -Throw '*no function*'
    }
}

Describe 'Nodes that carry more than children' {
    It 'keeps the weights of a random node that stands in for another, and one child under a background node' {
        $tree = New-BtSequence { New-BtBackground { New-Mark c; New-BtWait 1h }; New-Mark x }
        $run = $tree | Invoke-BtTree -Mock @{ c = 'Succeed'; x = New-BtRandom -Weight 0, 1 { New-Mark a; New-Mark b } }

        $run.Trace.Path | Should -Contain 'Sequence > x > b'
        ($tree | Get-BtNode -Kind Sequence)[1].Children.Name | Should -Be c, Wait
    }

    It 'draws the children of a walk under their states' {
        $graph = New-BotGraph
        $graph | Add-BotGraphEdge -From Start -To Shop
        $walk = New-BtWalk $graph -Action @{ Start = New-Mark a; Shop = New-Mark b }

        "$($walk | Export-BtTree -Format Mermaid)" | Should -Match '(?s)Start.*Shop'
    }
}
