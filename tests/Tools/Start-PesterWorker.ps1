# Runs each Pester file whose path arrives as a line of input. Each report closes with a line for each skipped test,
# and then one of counts.
$root = Split-Path (Split-Path $PSScriptRoot)
Import-Module (Join-Path $root artifacts tools Pester 6.2.0 Pester.psd1) -ErrorAction Stop
Import-Module (Join-Path $PSScriptRoot Runspaces.psm1)

# Users' scripts may be strict, and the module must serve them too.
Set-StrictMode -Version Latest

$paths = [IO.StreamReader]::new([Console]::OpenStandardInput())
while ($path = $paths.ReadLine()) {
    $run = Invoke-Pester -Path $path -PassThru
    if (Get-Module BotArmy) { Reset-Session }
    # A block or file that broke outside any test is a failure too.
    $failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
    foreach ($test in $run.Tests | Where-Object Result -In Skipped, Inconclusive) {
        $name = $test.Path -join ' > '
        [Console]::WriteLine("`nSkipped test: $(Split-Path $path -Leaf): $name")
    }
    [Console]::WriteLine("`nCounts: $($run.PassedCount) $failed")
}
