# The three parts of `build.ps1 Test`. Each prints its own report and returns counts: Passed, Failed and Skipped.
Import-Module (Join-Path $PSScriptRoot Processes.psm1)

$root = Split-Path (Split-Path $PSScriptRoot)
$solution = Join-Path $root BotArmy.PowerShell.sln
$results = Join-Path $root artifacts test-results

function New-Count([int] $Passed, [int] $Failed, [int] $Skipped) {
    [pscustomobject] @{ Passed = $Passed; Failed = $Failed; Skipped = $Skipped }
}

# The analyzers have already run, in the build. Lint adds to the count only when it fails.
function Invoke-Lint {
    dotnet format $solution --verify-no-changes --no-restore | Out-Host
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

# Each file gets a fresh process, so that none depends on what another left behind, and two run at a time.
function Invoke-PesterSuite([IO.FileInfo[]] $File) {
    $null = [IO.Directory]::CreateDirectory($results)
    $processes, $runner = (Join-Path $PSScriptRoot Processes.psm1), (Join-Path $PSScriptRoot Invoke-PesterFile.ps1)
    $File | ForEach-Object -ThrottleLimit 2 -Parallel {
        Import-Module $using:processes
        $countsPath = Join-Path $using:results "$($_.BaseName).json"
        [IO.File]::Delete($countsPath)
        $command = @(Get-PwshCommand) + '-File', $using:runner, $_.FullName, $countsPath
        $report = try { $run = Invoke-Program $command -TimeoutSeconds 600; $run.Output, $run.Error } catch { "$_" }
        @{ Name = $_.Name; Report = $report; CountsPath = $countsPath }
    } | ForEach-Object {
        $_.Report | Where-Object { $_ } | Out-Host
        if (Test-Path -LiteralPath $_.CountsPath) { return Get-Content -LiteralPath $_.CountsPath | ConvertFrom-Json }
        Write-Host "$($_.Name) ended before its tests did." -ForegroundColor Red
        New-Count -Failed 1
    }
}

Export-ModuleMember -Function Invoke-*
