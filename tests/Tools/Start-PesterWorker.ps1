# Runs each Pester file whose name arrives as a line of input, and closes each report with a line of counts.
$root = Split-Path (Split-Path $PSScriptRoot)
Import-Module (Join-Path $root artifacts tools Pester 6.2.0 Pester.psd1) -ErrorAction Stop
Import-Module (Join-Path $PSScriptRoot Runspaces.psm1)

# Users' scripts may be strict, and the module must serve them too.
Set-StrictMode -Version Latest

$names = [IO.StreamReader]::new([Console]::OpenStandardInput())
while ($name = $names.ReadLine()) {
    $run = Invoke-Pester -Path (Join-Path $root tests Pester $name) -PassThru
    if (Get-Module BotArmy) { Reset-Session }
    # A block or file that broke outside any test is a failure too.
    $failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
    [Console]::WriteLine("`nCounts: $($run.PassedCount) $failed $($run.SkippedCount)")
}
