BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Invoke-Action([scriptblock] $Script) { New-BtAction Step $Script | Invoke-BtTree 3> $null }
}

Describe 'The last output of an action' {
    It '<Script> is <Outcome>' -ForEach @(
        @{ Script = { $true }; Outcome = 'Succeed' }
        @{ Script = { 'Succeed' }; Outcome = 'Succeed' }
        @{ Script = { }; Outcome = 'Succeed' }
        @{ Script = { $null }; Outcome = 'Succeed' }
        @{ Script = { 0 }; Outcome = 'Succeed' }
        @{ Script = { $false; 7 }; Outcome = 'Succeed' }
        @{ Script = { , @(1, $false) }; Outcome = 'Succeed' }
        @{ Script = { $false }; Outcome = 'Fail' }
        @{ Script = { 'Fail' }; Outcome = 'Fail' }
        @{ Script = { return 'Fail'; $true }; Outcome = 'Fail' }
        @{ Script = { Test-Path ./no-such-file }; Outcome = 'Fail' }
        @{ Script = { [BotArmy.BtOutcome]::Fail }; Outcome = 'Fail' }
        @{ Script = { $list = [Collections.ArrayList]::new(); $list.Add(1); $false }; Outcome = 'Fail' }
        @{ Script = { 'Done' }; Outcome = 'Done' }
    ) {
        $result = Invoke-Action $Script
        $result.Outcome | Should -Be $Outcome
        $result.Warnings | Should -BeNullOrEmpty
    }

    It 'runs the action again for Continue' {
        (Invoke-Action { (++$Context['Runs']) -lt 3 ? 'Continue' : $true }).Trace.Outcome |
            Should -Be Continue, Continue, Succeed
    }

    It 'succeeds, with one warning, when it is text that is no outcome' {
        $result = New-BtRepeat -Count 3 { New-BtAction Typo { "Failed $((++$Context['Runs']))" } } | Invoke-BtTree 3> $null
        $result.Succeeded | Should -BeTrue
        $result.Warnings | Should -HaveCount 1
        $result.Warnings[0] | Should -BeLike "*'Typo'*'Failed 1'*"
    }

    It 'gives a repeat its count and a wait its length, on each entry' {
        $tree = New-BtRepeat -Count 2 {
            New-BtRepeat -Count { 'noise'; (++$Context['Entries']) } { New-BtAction { $Context['Runs']++ } }
            New-BtWait { "$((++$Context['Waits']))ms" }
        }
        $context = ($tree | Invoke-BtTree).Context
        $context.Runs, $context.Waits | Should -Be 3, 2
    }

    It 'gives a repeat its count when the tree is stepped by hand' {
        $times = 2
        $cursor = (New-BtSequence { New-BtRepeat -Count { $times } { New-BtAction A { } }; New-BtAction B { } }).Start()
        $(foreach ($step in 1..3) { $cursor.Current.Name; $null = $cursor.Succeed() }) | Should -Be A, A, B
    }
}

Describe 'An error in an action' {
    It 'ends the bot at <Script>, with the reason, the path, the file and the line' -ForEach @(
        @{ Script = { throw 'boom'; $Context.After = 1 }; Reason = 'boom' }
        @{ Script = { Write-Error 'boom'; $Context.After = 1 }; Reason = 'boom' }
        @{ Script = { Write-Error 'boom' -ErrorAction Stop; $Context.After = 1 }; Reason = 'boom' }
        @{ Script = { Get-Item ./no-such-file; $Context.After = 1 }; Reason = 'Cannot find path' }
        @{ Script = { [int]::Parse('x'); $Context.After = 1 }; Reason = 'correct format' }
        @{ Script = { Get-NoSuchThing; $Context.After = 1 }; Reason = 'Get-NoSuchThing' }
        @{ Script = { $Context.Id = 5; $Context.After = 1 }; Reason = 'reserved' }
        @{ Script = { $Context['tree'] = 5; $Context.After = 1 }; Reason = 'reserved' }
        @{ Script = { Read-Host Name; $Context.After = 1 }; Reason = 'cannot ask for input' }
        @{ Script = { break; $Context.After = 1 }; Reason = "'break' was used outside a loop" }
        @{ Script = { continue; $Context.After = 1 }; Reason = "'continue' was used outside a loop" }
        @{ Script = { exit 3; $Context.After = 1 }; Reason = "'exit' was used" }
    ) {
        $ErrorActionPreference = 'Continue'
        $action = New-BtAction Step $Script
        $result = $action | New-BtSequence -Name Visit | Invoke-BtTree
        $result.Outcome | Should -Be Error
        $line = $Script.StartPosition.StartLine
        $result.Error | Should -BeLike "*$Reason*ScriptOutcomes.Tests.ps1:$line)*Visit*Step*"
        $result.Context.ContainsKey('After') | Should -BeFalse
    }

    It 'names the line inside a function, and the line that called it' {
        function Stop-Here {
            throw 'deep'
        }
        $line = ${function:Stop-Here}.StartPosition.StartLine
        (Invoke-Action { Stop-Here }).Error | Should -BeLike "deep (at *:$($line + 1), called from *:$($line + 4))*"
    }

    It 'is none when the script deals with it: <_>' -ForEach @(
        { Get-Item ./no-such-file -ErrorAction SilentlyContinue }
        { Get-Item ./no-such-file -ErrorAction Ignore }
        { Get-Item ./no-such-file 2> $null }
        { try { Get-Item ./no-such-file -ErrorAction Stop } catch { $true } }
        { try { throw 'boom' } catch { $_.Exception.Message -eq 'boom' } }
        { foreach ($number in 1..3) { if ($number -eq 1) { continue } else { break } } }
    ) {
        $ErrorActionPreference = 'Continue'
        $script = $_
        (New-BtSequence { New-BtAction $script } | Invoke-BtTree).Outcome | Should -Be Succeed
    }

    It 'can be caught without -ErrorAction when the caller prefers Stop' {
        $ErrorActionPreference = 'Stop'
        $action = { try { Get-Item ./no-such-file; $false } catch { $true } }
        (New-BtSequence { New-BtAction $action } | Invoke-BtTree).Outcome | Should -Be Succeed
    }

    It 'is not hidden by a caller who hides errors' {
        $ErrorActionPreference = 'SilentlyContinue'
        (Invoke-Action { Write-Error 'boom' }).Outcome | Should -Be Error
    }

    It 'lets finally blocks run' {
        $ErrorActionPreference = 'Continue'
        (Invoke-Action { try { Write-Error 'boom' } finally { $Context.Tidied = $true } }).Context.Tidied |
            Should -BeTrue
    }

    It 'leaves the worker alive after <_>' -ForEach @(
        { break }, { continue }, { exit }, { Read-Host }, { Write-Error x }
    ) {
        $threads = [Collections.Concurrent.ConcurrentBag[int]]::new()
        $script = $_
        $action = New-BtAction { $threads.Add([Environment]::CurrentManagedThreadId); & $script }
        $env:BOTARMY_MAX_WORKERS = 1
        try { $result = $action | Start-BotArmy -Count 3 -Iterations 1 -Wait 3> $null }
        finally { $env:BOTARMY_MAX_WORKERS = $null }
        $result.Errors | ForEach-Object Count | Should -Be 3
        $threads | Select-Object -Unique | Should -HaveCount 1
    }
}

Describe 'What an action writes' {
    It 'reaches the stream that it was written to, marked with the bot' {
        $action = New-BtAction {
            Write-Host 'a' -NoNewline -ForegroundColor Red
            Write-Host 'b'
            Write-Warning 'c'
            Write-Verbose 'd'
            Write-Information 'f'
            Write-Progress 'dropped'
            $Bot.Log('g')
            Write-Host 'h' -NoNewline
        }
        $action | Invoke-BtTree -BotId 7 -Verbose *>&1 | Where-Object { $_ -isnot [BotArmy.BtResult] } |
            ForEach-Object { "$($_.GetType().Name -replace 'Record') $_" } |
            Should -Be 'Information [bot 7] ab', 'Warning [bot 7] c', 'Verbose [bot 7] d',
            'Information [bot 7] f', 'Information [bot 7] g', 'Information [bot 7] h'
    }

    It 'shows on the debug stream only when the run asks for it' {
        $action = New-BtAction { Write-Debug 'e' }
        "$(@($action | Invoke-BtTree -Debug 5>&1)[0])" | Should -Be '[bot 0] e'
        $action | Invoke-BtTree 5>&1 | Should -BeOfType BotArmy.BtResult
    }

    It 'is a warning, and no error, when a program writes it to stderr' {
        $result = New-BtAction { $null = dotnet --no-such-option } | Invoke-BtTree -WarningVariable warnings 3> $null
        $result.Succeeded | Should -BeTrue
        $warnings | Should -Not -BeNullOrEmpty
    }
}

Describe 'Random draws in an action' {
    It 'keep the meaning of <_>' -ForEach @(
        { (Get-Random) -is [int] }
        { (Get-Random 1) -eq 0 }
        { (Get-Random -Minimum 5 -Maximum 6) -eq 5 }
        { (Get-Random -Min '-3' -Max '-2') -eq -3 }
        { (Get-Random -Maximum 5000000000) -is [long] }
        { ($drawn = Get-Random -Minimum 1 -Maximum 1.5) -is [double] -and $drawn -ge 1 -and $drawn -lt 1.5 }
        { "$(Get-Random -Maximum 3 -Count 99 | Sort-Object -Unique)" -eq '0 1 2' }
        { (Get-Random a, b) -in 'a', 'b' }
        { (Get-Random ([Collections.Generic.List[int]] (7, 8))) -in 7, 8 }
        { (Get-Random -InputObject 7) -eq 7 }
        { ('only' | Get-Random) -eq 'only' }
        { $null -eq (@() | Get-Random) }
        { (@{ A = 1 }, @{ A = 1 } | Get-Random).A -eq 1 }
        { (1..9 | Get-Random -Count 4 | Select-Object -Unique).Count -eq 4 }
        { (1..3 | Get-Random -Count 9).Count -eq 3 }
        { "$(($drawn = 1..20 | Get-Random -Shuffle) | Sort-Object)" -eq "$(1..20)" -and "$drawn" -ne "$(1..20)" }
        { "$(Get-Random -SetSeed 4; Get-Random)" -eq "$(Get-Random -SetSeed 4; Get-Random)" }
        { try { Get-Random -Minimum 2 -Maximum 2; $false } catch { $true } }
    ) {
        (New-BtAction $_ | Invoke-BtTree -Seed 1).Outcome | Should -Be Succeed
    }

    It 'are the same in an army as alone, and differ by bot and by seed' {
        $draws = [Collections.Concurrent.ConcurrentDictionary[int, string]]::new()
        $tree = New-BtRepeat -Count 3 {
            New-BtAction {
                Import-Module Microsoft.PowerShell.Utility
                $Context['Draws'] += "$(Get-Random) $(1..99 | Get-Random) $($Bot.Random.Next()) "
                $draws[$Bot.Id] = $Context.Draws
            }
            New-BtWait 0 5ms
        }
        $null = $tree | Start-BotArmy -Count 8 -Iterations 1 -Seed 5 -Wait 3> $null
        $inArmy = $draws[6]
        $draws.Values | Select-Object -Unique | Should -HaveCount 8
        ($tree | Invoke-BtTree -Seed 5 -BotId 6).Context.Draws | Should -Be $inArmy
        ($tree | Invoke-BtTree -Seed 6 -BotId 6).Context.Draws | Should -Not -Be $inArmy
    }

    It "come from the caller's own Get-Random, if there is one" {
        function Get-Random { 4 }
        (Invoke-Action { $Context.Drawn = Get-Random }).Context.Drawn | Should -Be 4
    }
}
