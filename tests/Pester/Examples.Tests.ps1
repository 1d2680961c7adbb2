BeforeDiscovery {
    $folder = Join-Path $PSScriptRoot .. .. examples
    $scripts = Get-ChildItem -LiteralPath $folder -Filter *.ps1 -ErrorAction Ignore |
        Where-Object Name -NotLike *.Tests.ps1
    $suites = Get-ChildItem -LiteralPath $folder -Filter *.Tests.ps1 -Recurse -ErrorAction Ignore
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The example' {
    BeforeEach { Push-Location -LiteralPath (New-Item (Join-Path $TestDrive $_.BaseName) -ItemType Directory) }
    AfterEach { Pop-Location }

    It '<_.Name> runs in a fresh session, from any folder, with no error' -ForEach $scripts -AllowNullOrEmptyForEach {
        # The first script that a user runs gets a whole console.
        $run = $_.Name -like '01-*' ? (Invoke-Pwsh { Set-StrictMode -Version Latest; & $args[0] } $_.FullName) :
            (Invoke-Runspace $_.FullName)
        $run.Error | Should -BeNullOrEmpty
        $run.ExitCode | Should -Be 0 -Because $run.Output
        $run.Output | Should -Not -BeNullOrEmpty
        $run.Output -split '\n' -match $StrictModeFault | Should -BeNullOrEmpty
    }

    It '<_.Name> passes under botarmy test' -ForEach $suites -AllowNullOrEmptyForEach {
        $run = Invoke-Program $HostPath, test, $_.FullName
        $run.ExitCode | Should -Be 0 -Because "$($run.Output) $($run.Error)"
    }
}
