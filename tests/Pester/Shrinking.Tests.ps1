BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer -Bug
    $url = $server.Uri
    $reset = { Invoke-RestMethod "$url/control/reset" -Method Post }

    function Set-Bug([bool] $Planted) {
        $body = @{ bug = $Planted } | ConvertTo-Json
        $null = Invoke-RestMethod "$url/control/settings" -Method Post -Body $body -ContentType application/json
    }
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'Replay' {
    It 'of an error makes the same choices, script draws and feed rows as its bot did in the army' {
        $tree = New-BtSequence {
            New-BtRandom { 'a', 'b', 'c' | ForEach-Object { New-BtAction $_ { $Context['Story'] += $_ } } }
            New-BtRequest /ping
            1..1000 | ForEach-Object { @{ user = "user$_" } } | New-BtFeed
            New-BtAction Roll {
                $Context['Story'] += Get-Random -Maximum 1000
                if ((Get-Random -Maximum 9) -eq 0) { throw "Story of $($Context.user): $($Context.Story)!" }
            }
        }
        $born = { $Context.Story = "$(Get-Random)" }
        $result = $tree | Start-BotArmy -BaseUri $url -Count 3 -Iterations 200 -OnStart $born -OnStop { } -Wait

        $result.Errors.Count | Should -Be 3
        foreach ($each in $result.Errors) {
            (& ([scriptblock]::Create($each.Replay))).Error | Should -BeLike "$($each.Message)*"
        }
    }

    It 'by -Choices loops through the tree and ends when they run out' {
        $tree = New-BtRepeat -Count 2 { New-BtRandom { 'a', 'b', 'c' | ForEach-Object { New-BtWait 0 -Name $_ } } }
        $run = $tree | Invoke-BtTree -Choices 2, 0, 1
        $run.Trace.Name | Should -Be c, a, b
        $run.Outcome | Should -Be Done
        ($tree | Invoke-BtTree -Choices 0, 3).Error | Should -Match 'Item 2 of -Choices is 3'
    }
}

Describe 'Find-BtFailure' {
    BeforeAll {
        # Saves are frequent, so that a walk is long by the time it meets the bug.
        $editor = New-BtRandom -Name Editor -Weight 1, 1, 3, 3, 3, 3, 1, 4 {
            foreach ($tool in 'crop', 'rotate', 'flip', 'blur', 'sharpen', 'brighten', 'undo', 'save') {
                New-BtRequest "/editor/$tool" -Name $tool -Method Post
            }
        }
        $failure = $editor | Find-BtFailure -BaseUri $url -Strict -Reset $reset -Seed 2
    }
    AfterEach { Set-Bug $true }

    It 'shrinks a walk of a hundred steps or more to the three of the planted bug' {
        $failure.OriginalSteps | Should -BeGreaterOrEqual 100
        $failure.Trace.Name | Should -Be crop, rotate, undo
        $failure.Choices[0..2] | Should -Be 0, 1, 6
        $failure.IsMinimal | Should -BeTrue
        $failure | Out-String | Should -Match 'undo: Fail'
    }

    It 'gives a command that replays it' {
        $failure.Replay | Should -Be '$editor | Invoke-BtTree -BaseUri $url -Strict -Seed 2 -Choices 0, 1, 6'
        & $reset
        (& ([scriptblock]::Create($failure.Replay))).Error | Should -Match 'HTTP 500.*Editor > undo'
    }

    It 'prints tests that fail while the bug is there and pass once it is fixed, whatever the names hold' {
        $odd = "it's <`$(New-Item $TestDrive/ran)> `u{2019} #>`nNew-Item $TestDrive/ran"
        $tree = New-BtRandom -Name $odd {
            New-BtChance 0.5
            New-BtSelector {
                New-BtSequence { $editor.Children.Where({ $_.Name -in 'crop', 'rotate', 'undo' }) }
                New-BtError "$odd {{Note}}" -Name $odd
            }
        }
        $text = $tree | Find-BtFailure -BaseUri $url -Reset $reset -Context @{ Note = $odd; N = 1.5, 2 } -AsPester
        $text | Should -BeOfType string
        Set-Content $TestDrive/Found.Tests.ps1 $text, $failure.PesterTest
        $trees = @{ editor = $editor; tree = $tree; url = $url }

        # In a runspace of its own, as one Pester run does not nest in another.
        $shell = [powershell]::Create().AddScript({
                param($Modules, $Variables, $Path)
                $ErrorActionPreference = 'Stop'
                Import-Module $Modules
                $Variables.GetEnumerator().ForEach({ Set-Variable $_.Key $_.Value -Scope Global })
                $tests = (Invoke-Pester $Path -PassThru -Output None).Tests
                $tests | ForEach-Object { "$($_.Result) $($_.ErrorRecord.FullyQualifiedErrorId)".Trim() }
            }).AddParameters(@(@($ModulePath, (Get-Module Pester).Path), $trees, "$TestDrive/Found.Tests.ps1"))
        try {
            $shell.Invoke() | Should -Be 'Failed PesterAssertionFailed', 'Failed PesterAssertionFailed'
            Set-Bug $false
            $shell.Invoke() | Should -Be Passed, Passed
        }
        finally { $shell.Dispose() }
        "$TestDrive/ran" | Should -Not -Exist
    }

    It 'shrinks a tree of scripts, with its waits skipped' {
        $door = New-BtRandom {
            New-BtAction Open { $Context.IsOpen = $true }
            New-BtWait 1h
            New-BtAction Leave { if ($Context['IsOpen']) { throw "Left door $(New-Guid) open" } }
        }
        $found = $door | Find-BtFailure -SkipWait -Seed 3
        $found.Trace.Name | Should -Be Open, Leave
        $found.Replay | Should -Match '-SkipWait'
    }

    It 'returns nothing when no bot dies, and points to the requests that failed' {
        $found = New-BtRequest /status/500 |
            Find-BtFailure -BaseUri $url -Runs 2 -MaxSteps 3 -WarningVariable said 3> $null
        $found | Should -BeNullOrEmpty
        "$said" | Should -Match 'HTTP 500.*add -Strict'
    }

    It 'ends at its time-out, and at a reset that fails' {
        New-BtWait 1h | Find-BtFailure -Timeout 100ms -WarningVariable said 3> $null | Should -BeNullOrEmpty
        "$said" | Should -Match '-Timeout ended the search'
        { $editor | Find-BtFailure -BaseUri $url -Reset { Write-Error 'No reset' } } | Should -Throw '*No reset*'
    }
}
