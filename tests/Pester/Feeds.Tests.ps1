BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $quietly = @{ Wait = $true; WarningAction = 'Ignore' }
    $accounts = Join-Path $TestDrive accounts.csv
    1..9 | ForEach-Object { [pscustomobject]@{ id = "00$_"; user = "user$_" } } | Export-Csv $accounts -Encoding utf8BOM
    Add-Content $accounts ''

    # Notes each id that a bot gets, in its context and in a queue.
    function New-Tree([hashtable] $Feed = @{}) {
        New-BtSequence {
            New-BtFeed $accounts -As User @Feed
            New-BtAction {
                $Context['Got'] += "$($Context.User.id) "
                $Shared["Got$($Bot.Id)"] = $Context.Got
                Add-BotQueueItem Ids $Context.User.id
            }
            New-BtWait 0ms 2ms
        }
    }

    function Get-Id { Get-BotQueueItem Ids -All | Sort-Object }
    $nine = 1..9 | ForEach-Object { "00$_" }
}

Describe 'New-BtFeed' {
    BeforeEach { Clear-BotSharedData }

    It 'gives each of nine rows once to three bots a second for three seconds' {
        $null = New-Tree | Start-BotArmy -Rate 3 -Duration 3s @quietly

        Get-Id | Should -BeExactly $nine
    }

    It 'wraps around, and starts each run at the first row' {
        $tree = New-Tree

        ($tree | Invoke-BtTree -Iterations 11).Context.Got | Should -BeLike '001 *009 001 002 '
        ($tree | Invoke-BtTree).Context.User.id | Should -BeExactly '001'
    }

    It 'hands a unique row out once, then ends the army with one warning' {
        $result = New-Tree @{ Order = 'Unique' } | Start-BotArmy -Count 4 @quietly

        Get-Id | Should -BeExactly $nine
        $result.Errors | Should -BeNullOrEmpty
        $result.Warnings -like '*ran out of rows*' | Should -HaveCount 1
    }

    It 'keeps one row for a bot''s life' {
        $null = New-Tree @{ PerBot = $true; Order = 'Unique' } | Start-BotArmy -Count 3 -Iterations 2 @quietly

        (Get-BotSharedData Got*).Value | Sort-Object | Should -Be '001 001 ', '002 002 ', '003 003 '
    }

    It 'tells how to use a column that is named like a reserved key' {
        { New-BtFeed $accounts } | Should -Throw '*-As User gives {{User.id}}*' -ErrorId 'ReservedKey,*'
    }

    It 'takes objects, hashtables and plain values' {
        (@([pscustomobject]@{ A = 1 }, @{ B = 'x' }) | New-BtFeed | Invoke-BtTree).Context.A | Should -BeOfType int
        (New-BtFeed -InputObject @{ A = 1; B = 2 } | Invoke-BtTree).Context.B | Should -Be 2
        (New-BtFeed -InputObject cats, dogs | Invoke-BtTree -Iterations 2).Context.Value | Should -Be dogs
        ('cats' | New-BtFeed -As Term | Invoke-BtTree).Context.Term | Should -Be cats
        ([version]'1.2' | New-BtFeed | Invoke-BtTree).Context.Minor | Should -Be 2
    }

    It 'reads Windows-1252, and says that it guessed' {
        Set-Content $TestDrive/old.csv 'name;city', 'Zoë;Málaga' -Encoding 1252
        $feed = New-BtFeed $TestDrive/old.csv -WarningVariable warnings -WarningAction SilentlyContinue

        ($feed | Invoke-BtTree).Context.city | Should -BeExactly Málaga
        $warnings | Should -BeLike '*read as Windows-1252*'
    }

    It 'refuses a feed with no rows or no file' {
        { New-BtFeed -InputObject @() } | Should -Throw '*has no rows*'
        { @() | New-BtFeed } | Should -Throw '*has no rows*'
        { New-BtFeed $TestDrive/none.csv } | Should -Throw -ErrorId 'FileNotFound,*'
    }
}

Describe 'Replaying a bot' {
    BeforeEach { Clear-BotSharedData }

    It 'takes the rows that it took in the army, in <_> order, with a rebuilt tree' -ForEach Sequential, Random, Unique {
        $null = New-Tree @{ Order = $_ } | Start-BotArmy -Count 4 -Iterations 3 -Seed 41 @quietly

        foreach ($entry in Get-BotSharedData Got*) {
            $replay = New-Tree @{ Order = $_ } | Invoke-BtTree -Seed 41 -BotId $entry.Key.Substring(3) -Iterations 3 -WarningAction Ignore
            $replay.Context.Got | Should -Be $entry.Value
        }
    }

    It 'finds the rows of <_> feeds in the error''s command, with no help from the session' -ForEach 1, 2 {
        $tree = New-BtSequence {
            New-BtFeed $accounts -As User
            if ($_ -eq 2) { 'a', 'b' | New-BtFeed }
            New-BtAction { if ($Context.User.id -eq '007') { throw 'bad row' } }
        }
        $command = ($tree | Start-BotArmy -Count 3 -Iterations 3 -Seed 42 @quietly).Errors[0].Replay

        $command | Should -BeLike '*-FeedRow *'
        (Invoke-Expression $command.Replace('-Seed 42', '-Seed 43')).Error | Should -BeLike 'bad row*'
    }

    It 'refuses a row that the feed lacks' {
        (New-Tree | Invoke-BtTree -FeedRow 10).Error | Should -BeLike '*has only 9*'
        { New-Tree | Invoke-BtTree -FeedRow seven } | Should -Throw '*numbers of rows*'
    }
}
