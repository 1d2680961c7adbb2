# The three parts of `build.ps1 Test`. Each prints its own report and returns counts: Passed, Failed, and the names of
# the Skipped. -Prefix goes before the commands that run tests, to measure their coverage.
$queues = Join-Path $PSScriptRoot PesterQueue.psm1
Import-Module $queues -Force

$root = Split-Path (Split-Path $PSScriptRoot)
$solution = Join-Path $root BotArmy.PowerShell.sln
$results = Join-Path $root artifacts test-results

function New-Count([int] $Passed, [int] $Failed, [string[]] $Skipped = @()) {
    [pscustomobject] @{ Passed = $Passed; Failed = $Failed; Skipped = $Skipped }
}

# The analyzers and style rules have run in the build, which leaves layout. Lint is counted only when it fails.
function Invoke-Lint {
    dotnet format whitespace $root --folder --exclude artifacts --verify-no-changes | Out-Host
    if ($LASTEXITCODE) { New-Count -Failed 1 }

    $folders = 'examples', 'module', 'tests' | ForEach-Object { Join-Path $root $_ } | Where-Object { Test-Path $_ }
    $files = @(Get-ChildItem -LiteralPath $root -File) + @(Get-ChildItem -LiteralPath $folders -File -Recurse)
    foreach ($file in $files | Where-Object Extension -In .ps1, .psm1, .psd1) {
        $faults = $null
        $null = [Management.Automation.Language.Parser]::ParseFile($file.FullName, [ref] $null, [ref] $faults)
        foreach ($fault in $faults) {
            Write-Host "$file($($fault.Extent.StartLineNumber)): $($fault.Message)" -ForegroundColor Red
            New-Count -Failed 1
        }
    }
}

function Read-XunitResult([string] $Path) {
    $tests = ([xml] (Get-Content -LiteralPath $Path -Raw)).GetElementsByTagName('UnitTestResult')
    $skipped = @($tests | Where-Object outcome -EQ NotExecuted | ForEach-Object testName)
    $passed = @($tests | Where-Object outcome -EQ Passed).Count
    New-Count $passed ($tests.Count - $passed - $skipped.Count) $skipped
}

function Invoke-XunitSuite([string[]] $Prefix = @()) {
    $folder = Join-Path $results xunit
    if (Test-Path -LiteralPath $folder) { Remove-Item -LiteralPath $folder -Recurse }
    $program, $arguments = $Prefix + 'dotnet', 'test', $solution
    & $program @arguments --configuration Release --no-build --logger trx --results-directory $folder | Out-Host
    $crashed = $LASTEXITCODE -ne 0
    foreach ($file in Get-ChildItem -LiteralPath $folder -Filter *.trx -ErrorAction Ignore) {
        ($count = Read-XunitResult $file.FullName)
        if ($count.Failed) { $crashed = $false }
    }
    if ($crashed) { New-Count -Failed 1 }
}

# Two workers take the files, while this thread does something else.
function Invoke-PesterSuite([IO.FileInfo[]] $File, [string[]] $Prefix = @(), [scriptblock] $Meanwhile = {}) {
    $queue = New-PesterQueue $File.FullName
    $workers = 1..2 | ForEach-Object -AsJob -Parallel {
        Import-Module $using:queues
        Invoke-PesterQueue $using:queue $using:Prefix
    }
    try {
        & $Meanwhile
        $counts = @($workers | Receive-Job -Wait | ForEach-Object {
                $_.Report | Out-Host
                New-Count $_.Passed $_.Failed $_.Skipped
            })
        if ($counts.Count -ne $File.Count) { throw "Only $($counts.Count) of $($File.Count) Pester files ran." }
        $counts
    }
    finally { $workers | Remove-Job -Force }
}

# Names the skipped tests, prints the closing line, and returns the exit code.
function Complete-Test([psobject[]] $Count, [switch] $FailOnSkip) {
    $passed, $failed = ($Count | Measure-Object Passed, Failed -Sum).Sum
    $skipped = @($Count | ForEach-Object Skipped)
    if ($skipped) {
        Write-Host ($FailOnSkip ? 'These tests were skipped, which fails this run:' : 'These tests were skipped:')
        $skipped | Sort-Object | ForEach-Object { Write-Host "  $_" }
    }
    Write-Host "$passed passed, $failed failed$($skipped ? ", $($skipped.Count) skipped" : '')"
    $failed -or ($skipped -and $FailOnSkip) -or -not ($passed -or $skipped) ? 1 : 0
}

Export-ModuleMember -Function Invoke-Lint, Invoke-XunitSuite, Read-XunitResult, Invoke-PesterSuite, Complete-Test
