# The body of `botarmy test`.
param([string[]] $Path, [string] $JUnitPath)

try {
    Import-Module (Join-Path ([AppContext]::BaseDirectory) Modules Pester Pester.psd1) -ErrorAction Stop
    $run = Invoke-Pester -Configuration @{
        Run        = @{ Path = $Path; PassThru = $true }
        Output     = @{ Verbosity = 'Detailed' }
        TestResult = $JUnitPath ? @{ Enabled = $true; OutputFormat = 'JUnitXml'; OutputPath = $JUnitPath } : @{}
    }
}
catch {
    $Host.UI.WriteErrorLine("botarmy: $_")
    exit 2
}

if ($run.Result -eq 'Failed') { exit 1 }
if (-not $run.PassedCount) {
    $Host.UI.WriteErrorLine($run.TotalCount ? 'botarmy: No test ran: each one was skipped or inconclusive.' :
        'botarmy: No test ran. Put It blocks in files named *.Tests.ps1.')
    exit 2
}
exit 0
