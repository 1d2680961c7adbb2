# The three parts of `build.ps1 Test`. Each prints its own report and returns counts: Passed, Failed and Skipped.
$queues = Join-Path $PSScriptRoot PesterQueue.psm1
Import-Module $queues -Force

$root = Split-Path (Split-Path $PSScriptRoot)
$solution = Join-Path $root BotArmy.PowerShell.sln
$results = Join-Path $root artifacts test-results

function New-Count([int] $Passed, [int] $Failed, [int] $Skipped) {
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

function Invoke-XunitSuite {
    $folder = Join-Path $results xunit
    if (Test-Path -LiteralPath $folder) { Remove-Item -LiteralPath $folder -Recurse }
    dotnet test $solution --configuration Release --no-build --logger trx --results-directory $folder | Out-Host
    $crashed = $LASTEXITCODE -ne 0
    foreach ($file in Get-ChildItem -LiteralPath $folder -Filter *.trx -ErrorAction Ignore) {
        $counters = ([xml] (Get-Content -LiteralPath $file -Raw)).TestRun.ResultSummary.Counters
        New-Count $counters.passed $counters.failed ($counters.total - $counters.passed - $counters.failed)
        if ([int] $counters.failed) { $crashed = $false }
    }
    if ($crashed) { New-Count -Failed 1 }
}

# Two workers take the files, while this thread does something else.
function Invoke-PesterSuite([IO.FileInfo[]] $File, [scriptblock] $Meanwhile = {}) {
    $queue = New-PesterQueue $File.Name
    $workers = 1..2 | ForEach-Object -AsJob -Parallel { Import-Module $using:queues; Invoke-PesterQueue $using:queue }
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

Export-ModuleMember -Function Invoke-Lint, Invoke-XunitSuite, Invoke-PesterSuite
