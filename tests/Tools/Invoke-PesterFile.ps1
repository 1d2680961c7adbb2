# Runs one Pester file in this process and saves its counts as JSON.
param([Parameter(Mandatory)] [string] $Path, [Parameter(Mandatory)] [string] $CountsPath)

Import-Module (Join-Path $PSScriptRoot .. .. artifacts tools Pester 6.2.0 Pester.psd1) -ErrorAction Stop
$run = Invoke-Pester -Path $Path -PassThru
# A block or file that broke outside any test is a failure too.
$failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
@{ Passed = $run.PassedCount; Failed = $failed; Skipped = $run.SkippedCount } | ConvertTo-Json |
    Set-Content -LiteralPath $CountsPath
