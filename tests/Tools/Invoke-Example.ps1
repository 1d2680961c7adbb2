# Runs an example, a script or a Pester suite, and judges the runs that it starts.
param([Parameter(Mandatory)] [string] $Example)

. (Join-Path $PSScriptRoot SampleRuns.ps1)

# The first release's examples stay as they were written, so their marks are here.
function Get-FailureMark([string] $Path) {
    if ((Split-Path $Path -Leaf) -eq 'Albums.Tests.ps1') { 'goes no further without a login' }
    Select-String '^\s*# Fails on purpose\b' -LiteralPath $Path
}

$ExampleRuns = Watch-SampleRun
$global:LASTEXITCODE = 0
if ($Example -notlike '*.Tests.ps1') { & $Example }
else {
    Import-Module (Join-Path $PSScriptRoot .. .. artifacts tools Pester 6.2.0 Pester.psd1)
    $ExampleTests = Invoke-Pester $Example -PassThru
    if ($ExampleTests.Result -ne 'Passed') { throw "Its tests failed. $($ExampleTests.Failed.ErrorRecord)" }
}
Assert-SampleRun (Split-Path $Example -Leaf) $ExampleRuns @(Get-FailureMark $Example).Count
exit $LASTEXITCODE
