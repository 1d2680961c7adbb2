BeforeDiscovery {
    $folder = Join-Path $PSScriptRoot .. .. examples
    $scripts = Get-ChildItem -LiteralPath $folder -Filter *.ps1 | Where-Object Name -NotLike *.Tests.ps1
    $suites = Get-ChildItem -LiteralPath $folder -Filter *.Tests.ps1 -Recurse
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $runner = Join-Path $RepositoryRoot tests Tools Invoke-Example.ps1
}

Describe 'The example' {
    BeforeEach { Push-Location -LiteralPath (New-Item (Join-Path $TestDrive $_.BaseName) -ItemType Directory -Force) }
    AfterEach { Pop-Location }

    It '<_.Name> runs in a fresh session, from any folder, and its runs pass' -ForEach (@($scripts) + $suites) {
        # The first script that a user runs gets a whole console.
        $run = Invoke-AgainIfSlow {
            if ($_.Name -notlike '01-*') { Invoke-Runspace $runner $_.FullName }
            else { Invoke-Pwsh { Set-StrictMode -Version Latest; & $args[0] $args[1] } $runner, $_.FullName }
        }
        $run.Error | Should -BeNullOrEmpty
        $run.ExitCode | Should -Be 0 -Because $run.Output
        $run.Output | Should -Not -BeNullOrEmpty
        $run.Output -split '\n' -match $StrictModeFault | Should -BeNullOrEmpty
    }

    It '<_.Name> passes under botarmy test' -ForEach $suites {
        $run = Invoke-Program $HostPath, test, $_.FullName
        $run.ExitCode | Should -Be 0 -Because "$($run.Output) $($run.Error)"
    }
}

Describe 'An example' {
    It '<Case>' -ForEach @(
        @{ Case = 'is failed by a failed run'; Mark = ''; Chance = 0; Says = '*1 of 1 runs failed, and 0 should*' }
        @{ Case = 'may fail on purpose'; Mark = '# Fails on purpose: a test.'; Chance = 0; Says = '' }
        @{ Case = 'that is marked must fail'; Mark = '# Fails on purpose.'; Chance = 1; Says = '*0 of 1 runs failed*' }
    ) {
        $lines = "Import-Module '$ModulePath'", $Mark, "`$null = New-BtChance $Chance | Invoke-BtTree"
        Set-Content "$TestDrive/example.ps1" $lines
        (Invoke-Runspace $runner "$TestDrive/example.ps1").Error | Should -BeLike $Says
    }
}
