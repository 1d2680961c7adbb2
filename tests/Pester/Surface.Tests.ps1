BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $writer, $path = (Join-Path $RepositoryRoot tests Tools Write-Surface.ps1), (Join-Path $TestDrive Surface.txt)
    $run = Invoke-Program $HostPath, run, $writer, $path
    if ($run.ExitCode) { throw $run.Error }
    $built, $promised = [IO.File]::ReadAllLines($path), [IO.File]::ReadAllLines((Join-Path $PSScriptRoot Surface.txt))

    function Get-Surplus([string[]] $Of, [string[]] $Over) { [Linq.Enumerable]::Except($Of, $Over) -join "`n" }
}

Describe 'The public surface' {
    It 'has lost nothing' {
        Get-Surplus $promised -Over $built | Should -BeNullOrEmpty -Because 'scripts depend on these'
    }

    It 'has gained nothing unawares' {
        Get-Surplus $built -Over $promised |
            Should -BeNullOrEmpty -Because '`./build.ps1 Surface` records what is meant to be public'
    }

    It 'has types that a script in the program can name before it has run a cmdlet' {
        $names = $built -match '^type BotArmy\.\w+ ' -replace '^type (\S+).*', '$1' | Sort-Object -Unique
        Set-Content "$TestDrive/types.ps1" '$args.Where({ -not ($_ -as [type]) }); $args.Count'
        (Invoke-Program (@($HostPath, 'run', "$TestDrive/types.ps1") + $names)).Output | Should -Be $names.Count
    }

    It 'has no list that PowerShell might be unable to index' {
        $built -match '^type BotArmy\.\w+  \w+ : IReadOnly(List|Collection)\[' |
            Should -BeNullOrEmpty -Because 'a ReadOnlyCollection or an array can always be indexed'
    }
}
