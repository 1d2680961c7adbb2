BeforeDiscovery {
    $root = Join-Path $PSScriptRoot .. ..
    $pages = @(Get-ChildItem -LiteralPath $root -Filter README.md) +
        @(Get-ChildItem -LiteralPath (Join-Path $root docs) -Filter *.md -Recurse) |
        Where-Object { Select-String '^ *```powershell(?! norun)' -LiteralPath $_.FullName -Quiet }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # As on a machine where the module, Pester and the program are installed.
    function Invoke-Page([IO.FileInfo] $Page) {
        $artifacts = Join-Path $RepositoryRoot artifacts
        $modules = (Join-Path $artifacts module), (Join-Path $artifacts tools), $env:PSModulePath
        $installed = @{
            PSModulePath = $modules -join [IO.Path]::PathSeparator
            PATH         = (Split-Path $HostPath), $env:PATH -join [IO.Path]::PathSeparator
        }
        $runner = Join-Path $RepositoryRoot tests Tools Invoke-Page.ps1
        Push-Location -LiteralPath (New-Item (Join-Path $TestDrive (New-Guid) $Page.Name) -ItemType Directory)
        try { Use-Environment $installed { Invoke-Runspace $runner $Page.FullName } }
        finally { Pop-Location }
    }

    function Invoke-Sample([string] $Mark, [string] $Code) {
        $lines = "``````powershell $Mark", $Code, '```'
        Invoke-Page (New-Item "$TestDrive/pages/$(New-Guid).md" -Value ($lines -join "`n") -Force)
    }
}

Describe 'The manual' {
    It 'has samples that run in <_.Name>' -ForEach $pages {
        $run = Invoke-AgainIfSlow { Invoke-Page $_ }
        $run.Error | Should -BeNullOrEmpty
        $run.ExitCode | Should -Be 0
        $run.Output -split '\n' -match $StrictModeFault | Should -BeNullOrEmpty
    }

    It 'is failed by a broken sample, at its line' {
        $lines = '```powershell', '$a = 2', '```', '```powershell norun', 'throw 1', '```',
            '```powershell', 'Write-Error "broke with $a"', '```'
        $run = Invoke-Page (New-Item "$TestDrive/pages/broken.md" -Value ($lines -join "`n") -Force)
        $run.Error | Should -Match 'broke with 2'
        $run.Error | Should -Match 'broken\.md\.8'
    }
}

Describe 'A sample' {
    It 'is failed by <Case>' -ForEach @(
        @{
            Case = 'a lone run whose result it drops'
            Code = '$null = New-BtChance 0 -Name Never | Invoke-BtTree'
            Says = '*.md.2.ps1: 1 of 1 runs failed, and 0 should. A lone run ended in Fail at Never*'
        }
        @{
            Case = 'an army that a function of its own starts'
            Code = 'function Start-It { New-BtError Boom | Start-BotArmy -Iterations 1 -Wait }; Start-It | Out-Null'
            Says = '*1 of 1 runs failed*The army*'
        }
        @{
            Case = 'an army that it never waits for, and that the session has forgotten'
            Code = '$army = New-BtError Boom | Start-BotArmy -Iterations 1 -Name Early
                while ($army.State -ne "Completed") { Start-Sleep -Milliseconds 20 }
                1..22 | ForEach-Object { $null = New-BtChance 1 | Start-BotArmy -Iterations 1 -Wait }
                if (Get-BotArmy Early) { throw "It is still listed." }'
            Says = "*1 of 23 runs failed*The army 'Early' failed*"
        }
        @{
            Case = 'a threshold that it misses'
            Code = 'New-BtWait 20ms -Name Nap | Start-BotArmy -Iterations 1 -Threshold "Nap: count > 1" -Wait'
            Says = '*1 of 1 runs failed*count > 1: was 1'
        }
        @{
            Case = 'a run in a Pester test that asserts something else'
            Code = "Describe 'D' { It 'I' { (New-BtChance 0 | Invoke-BtTree).Seed | Should -Not -BeNullOrEmpty } }"
            Says = '*1 of 1 runs failed*'
        }
    ) {
        (Invoke-Sample '' $Code).Error | Should -BeLike $Says
    }

    It "marked '<Mark>' <Case>" -ForEach @(
        @{ Mark = 'fails'; Case = 'passes with one failed run'; Chances = '1, 0'; Says = '' }
        @{ Mark = 'fails 2'; Case = 'passes with two failed runs'; Chances = '0, 0'; Says = '' }
        @{ Mark = 'fails'; Case = 'is failed if all pass'; Chances = '1'; Says = '*0 of 1 runs failed, and 1 should.' }
        @{ Mark = 'fails'; Case = 'is failed by a second failed run'; Chances = '0, 0'; Says = '*2 of 2 runs failed*' }
        @{ Mark = 'fials'; Case = 'is refused'; Chances = '1'; Says = "*'fials' is not a mark*" }
    ) {
        $run = Invoke-Sample $Mark "$Chances | ForEach-Object { New-BtChance `$_ } | Invoke-BtTree"
        $run.Error | Should -BeLike $Says
    }

    It 'is not failed by the tries of a search' {
        $run = Invoke-Sample '' '(New-BtRandom { New-BtError Boom; New-BtChance 1 } | Find-BtFailure -Seed 1).Message'
        $run.Output | Should -Match Boom
        $run.Error | Should -BeNullOrEmpty
    }
}
