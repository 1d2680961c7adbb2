BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Get-Visit($Tree) { ($Tree | Invoke-BtTree -SkipWait).Trace.Name -join ' ' }
    $a, $b, $no = (New-BtChance 1 -Name a), (New-BtChance 1 -Name b), (New-BtChance 0 -Name no)
}

Describe 'Children' {
    It 'come from <How>' -ForEach @(
        @{ How = 'the pipeline'; Make = { $a, $b | New-BtSequence } }
        @{ How = 'an array'; Make = { New-BtSequence $a, $b } }
        @{ How = 'a block'; Make = { New-BtSequence { foreach ($node in $a, $b) { $node } } } }
        @{ How = 'a decorator with several'; Make = { New-BtAlwaysSucceed { $a; $b } } }
    ) {
        Get-Visit (& $Make) | Should -Be 'a b'
    }

    It 'that are not nodes are refused: <What>' -ForEach @(
        @{ What = 'text'; Make = { New-BtSequence { $a; 'hello' } } }
        @{ What = 'a piped block'; Make = { { 1 } | New-BtSequence } }
        @{ What = 'blocks in an array'; Make = { New-BtSelector { 1 }, { 2 } } }
        @{ What = 'null'; Make = { New-BtSequence $a, $null } }
        @{ What = 'text given to an army'; Make = { 'hello' | Start-BotArmy } }
    ) {
        $Make | Should -Throw '*New-BtAction*' -ErrorId 'NotANode,*'
    }

    It 'are not quietly left out when their cmdlet fails' {
        $ErrorActionPreference = 'Continue'
        { New-BtSequence { $a; New-BtWait soon; $b } } | Should -Throw "*'soon' is not a duration*"
    }
}

Describe 'A node' {
    It '<Kind> visits <Visits>' -ForEach @(
        @{ Kind = 'Selector'; Visits = 'no a'; Make = { New-BtSelector $no, $a, $b } }
        @{ Kind = 'Random'; Visits = 'b'; Make = { New-BtRandom -Weight 0, 1 $a, $b } }
        @{ Kind = 'Repeat -Count'; Visits = 'no no no'; Make = { New-BtRepeat -Count 3 $no } }
        @{ Kind = 'Repeat -UntilFail'; Visits = 'a no'; Make = { New-BtRepeat -UntilFail $a, $no } }
        @{ Kind = 'Repeat -UntilSucceed'; Visits = 'a'; Make = { New-BtRepeat -UntilSucceed $a } }
        @{ Kind = 'Repeat -For'; Visits = 'Wait Wait'; Make = { New-BtRepeat -For 90m { New-BtWait 1h } } }
        @{ Kind = 'Negate'; Visits = 'no a'; Make = { New-BtSequence (New-BtNegate $no), $a } }
        @{ Kind = 'AlwaysFail'; Visits = 'a b'; Make = { New-BtSelector (New-BtAlwaysFail $a), $b } }
        @{ Kind = 'Retry'; Visits = 'no no'; Make = { New-BtRetry -Count 2 -Delay 1h $no } }
        @{ Kind = 'Timeout'; Visits = 'Wait'; Make = { New-BtTimeout -After 1m { New-BtWait 1h; $a } } }
        @{ Kind = 'Done'; Visits = 'Done'; Make = { New-BtSequence (New-BtDone), $a } }
    ) {
        Get-Visit (& $Make) | Should -Be $Visits
    }

    It 'with bad settings is refused: <Message>' -ForEach @(
        @{ Message = '*2 values for 1 children*'; Make = { New-BtRandom -Weight 1, 2 $a } }
        @{ Message = '*between 0 and 1*'; Make = { New-BtChance 25 } }
        @{ Message = '*less than the shortest*'; Make = { New-BtWait 2s 1s } }
        @{ Message = '*whole number*'; Make = { New-BtRepeat -Count 1.5 $a } }
        @{ Message = '*needs a child*'; Make = { New-BtNegate } }
    ) {
        $Make | Should -Throw $Message
    }

    It 'reads <_> as half a minute' -ForEach 30, '30', '30s', '0.5m', ([timespan]::FromSeconds(30)) {
        New-BtTimeout -After $_ $a | Show-BtTree | Select-Object -First 1 | Should -Be 'Timeout (after 30s)'
    }

    It 'evaluates a script count and a script wait on each entry' {
        $tree = New-BtSequence {
            New-BtWait { $Context['Waits']++; '1ms' }
            New-BtRepeat -Count { $Context.Waits } $a
        }
        ($tree | Invoke-BtTree -Iterations 2).Trace.Name -join ' ' | Should -Be 'Wait a Wait a a'
    }
}

Describe 'Invoke-BtTree' {
    It 'returns the context, and leaves the given one alone' {
        $given = @{ N = 1 }
        $result = New-BtAction { $Context.n++ } | Invoke-BtTree -Context $given -BotId 7
        $result.Succeeded, $result.Context.N, $result.Context.Id, $given.N | Should -Be $true, 2, 7, 1
    }

    It 'reports an error with its path' {
        $result = New-BtSequence -Name Top { New-BtError 'No {{What}}' } | Invoke-BtTree -Context @{ What = 'luck' }
        $result.Succeeded, $result.Error | Should -Be $false, 'No luck (in Top > Error)'
    }

    It 'gives up at the time-out' {
        (New-BtWait 1h | Invoke-BtTree -Timeout 50ms).Error | Should -BeLike 'Timed out*50ms*'
    }

    It 'shows a log line, marked with the bot' {
        $null = New-BtLog 'I am {{Id}}' | Invoke-BtTree -BotId 3 -InformationVariable lines 6>$null
        "$lines" | Should -Be '[bot 3] I am 3'
    }
}

Describe 'By hand' {
    It 'a cursor steps through the tree and starts over' {
        $cursor = (New-BtSequence (New-BtRepeat -Count { 2 } $a), $b).Start()
        $names = 1..4 | ForEach-Object { $cursor.Current.Name; $null = $cursor.Succeed() }
        $names | Should -Be 'a', 'a', 'b', 'a'
    }

    It 'Show-BtTree draws each node with its settings' {
        New-BtRandom -Name Pick -Weight 3, 1 { New-BtNegate { New-BtWait 1s 90s }; $a } | Show-BtTree |
            Should -Be 'Pick (Random)', '├─ 75% Negate', '│  └─ Wait (1s to 1m30s)', '└─ 25% a (Chance 100%)'
    }
}
