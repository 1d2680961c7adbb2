BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-Shop {
        New-BotHierarchy @{
            Id = 'shop'; Name = 'Shop'
            Children = @{ Id = 'books'; Children = @{ Id = 'poems'; Data = 2 } }, @{ Id = 'music'; Data = 5 }
        }
    }
}

Describe 'New-BotHierarchy' {
    It 'has an implicit root that is not counted, or a named one that is' {
        (New-BotHierarchy).Count | Should -Be 0
        $named = New-BotHierarchy Shop -Data @{ open = $true }
        $named.Count, $named.Root.Name, $named.Root.Data.open | Should -Be 1, Shop, $true
    }

    It 'reads back its own hashtables, also by way of JSON' {
        $json = (New-Shop).ToHashtable() | ConvertTo-Json -Depth 10
        ($json | ConvertFrom-Json -AsHashtable | New-BotHierarchy).Nodes.Id | Should -Be shop, books, poems, music
        [BotArmy.Hierarchy]::FromHashtable(($json | ConvertFrom-Json))['poems'].Data | Should -Be 2
    }

    It 'refuses an id that is there twice' {
        { New-BotHierarchy @{ Id = 'a'; Children = @{ Id = 'a' } } } | Should -Throw -ErrorId 'DuplicateId,*'
    }
}

Describe 'A hierarchy in a script' {
    It 'is edited through its nodes' {
        $shop = New-Shop
        $null = $shop.Root.CreateChild('films', 0, [pscustomobject] @{ stock = 3 })
        $shop['poems'].MoveAfter($shop['music'])
        $shop.MoveNodes(('films', $shop['music']), 'books')
        $shop['music'].Data = @{ stock = 1 }
        $shop['books'].Delete('Reattach')
        $shop.Root.Children.Id | Should -Be poems, films, music
        $shop['films'].Data.stock, $shop['music'].Data.stock | Should -Be 3, 1
        $shop.Leaves.Id | Should -Be poems, films, music
    }

    It 'throws errors that can be caught by type, or answers false' {
        $shop = New-Shop
        $caught = try { $shop['books'].Delete() } catch [BotArmy.NodeHasChildrenException] { $_.Exception.Message }
        $caught | Should -BeLike "*'books'*Cascade*"
        $shop['books'].TryMoveTo($shop['poems']) | Should -BeFalse
        $shop['books'].TrySetData({ 'a script' }) | Should -BeFalse
        { $shop['books'].MoveTo($shop['typo']) } | Should -Throw '*unknown id*'
    }

    It 'gives script blocks the node in $_' {
        (New-Shop).MapLeaves({ $_.Data * 10 }).Leaves.Data | Should -Be 20, 50
        (New-Shop).ToHashtable({ @{ Key = $_.Id } }).Children.Key | Should -Be books, music
    }

    It 'loses no update when runspaces share it' {
        $shop = New-Shop
        1..3 | ForEach-Object -Parallel {
            $node = ($using:shop)['music']
            foreach ($i in 1..100) { $null = $node.Update({ $_.Data + 1 }) }
        }
        $shop['music'].Data | Should -Be 305
    }
}

Describe 'Show-BotHierarchy' {
    It 'draws names, or else ids' {
        New-Shop | Show-BotHierarchy | Should -BeExactly 'Shop', '├─ books', '│  └─ poems', '└─ music'
    }

    It 'draws what a block gives' {
        (New-Shop | Show-BotHierarchy -Label { "$_ $($_.Data)" })[-1] | Should -Be '└─ music 5'
    }
}

Describe 'Hierarchy files' {
    It 'hold atuin-stand records, with wrapped values as plain JSON' {
        $tree = New-BotHierarchy
        $data = @{ list = 1, 2 | ForEach-Object { [pscustomobject] @{ n = $_ } } }
        $null = $tree.Root.CreateChild('a').CreateChild('b', 0, $data)
        Export-BotHierarchy $tree "$TestDrive/tree.json"
        (Get-Content "$TestDrive/tree.json" -Raw) -replace '\s' | Should -BeExactly (
            '{"a":{"id":"a","parent":null,"index":0,"data":null},' +
            '"b":{"id":"b","parent":"a","index":0,"data":{"list":[{"n":1},{"n":2}]}}}')
        (Import-BotHierarchy "$TestDrive/tree.json")['b'].Data.list.n | Should -Be 1, 2
    }

    It 'keep a named root' {
        (Import-BotHierarchy -Text (New-Shop | Export-BotHierarchy)).Root.Name | Should -Be Shop
    }

    It 'refuse an orphan by id' {
        { Import-BotHierarchy -Text '{"a":{"parent":"gone"}}' } | Should -Throw -ErrorId 'InvalidFile,*' "*'a'*'gone'*"
    }

    It 'are not written under -WhatIf' {
        New-Shop | Export-BotHierarchy -Path "$TestDrive/not.json" -WhatIf
        "$TestDrive/not.json" | Should -Not -Exist
    }
}

Describe 'A copy of a hierarchy' {
    It 'keeps the ids, and is renamed alone' {
        $original = New-BotHierarchy -Name Top -Id top
        $copy = $original.Copy()
        $copy.Root.Name = 'Other'

        "$($copy.Root.Id) $($copy.Root.Name) $($original.Root.Name)" | Should -Be 'top Other Top'
    }
}
