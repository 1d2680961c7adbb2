BeforeDiscovery {
    $root = Join-Path $PSScriptRoot .. ..
    $pages = @(Get-ChildItem -LiteralPath $root -Filter README.md) +
        @(Get-ChildItem -LiteralPath (Join-Path $root docs) -Filter *.md -Recurse) |
        Where-Object { Select-String '^ *```powershell *$' -LiteralPath $_.FullName -Quiet }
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
        Push-Location -LiteralPath (New-Item (Join-Path $TestDrive $Page.Name) -ItemType Directory)
        try { Use-Environment $installed { Invoke-Runspace $runner $Page.FullName } }
        finally { Pop-Location }
    }
}

Describe 'The manual' {
    It 'has samples that run in <_.Name>' -ForEach $pages {
        $run = Invoke-Page $_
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
