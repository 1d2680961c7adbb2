# The body of `botarmy test`.
param([string[]] $Path, [string] $JUnitPath)

$BotArmyRun.Runspace = [runspace]::DefaultRunspace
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
    $BotArmyRun.ExitCode = 2
    return
}

$BotArmyRun.ExitCode = $run.Result -eq 'Failed' ? 1 : $run.PassedCount ? 0 : 2
if ($BotArmyRun.ExitCode -eq 2) {
    $Host.UI.WriteErrorLine($run.TotalCount ? 'botarmy: No test ran: each one was skipped or inconclusive.' :
        'botarmy: No test ran. Put It blocks in files named *.Tests.ps1.')
}
