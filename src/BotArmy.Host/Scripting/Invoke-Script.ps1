# The frame of `botarmy run`. ScriptRun puts the user's script and its arguments in place of the dot-sourced variable.
$BotArmyRun.Runspace = [runspace]::DefaultRunspace
$BotArmyRun.WatchOutput = & {
    # A program keeps the terminal only if the command after it has this name.
    function Out-Default {
        process {
            if ($_ -is [BotArmy.BtResult] -and -not $_.Succeeded) { $BotArmyRun.FailedTree = "$($_.Error)" }
            , $_
        }
    }
    $ExecutionContext.InvokeCommand.GetCommand('Out-Default', 'Function')
}
try {
    . $script | & $BotArmyRun.WatchOutput | Out-Default
    # This catches an exit from a function that another file defines.
    if (-not $? -and $global:LASTEXITCODE) { $BotArmyRun.ExitCode = $global:LASTEXITCODE }
    if ($null -eq $BotArmyRun.ExitCode) { Get-BotArmy | Where-Object State -NE Completed | Wait-BotArmy | Out-Default }
    $BotArmyRun.Finished = $true
}
catch {
    $BotArmyRun.ExitCode = 2
    if ($_.FullyQualifiedErrorId -ne 'PesterAssertionFailed') { throw }

    # A failed assertion is a verdict. PowerShell would run its lines together, and break its replay command.
    $BotArmyRun.ExitCode = 1
    $BotArmyRun.Assertion = "botarmy: $_`nAt $($_.TargetObject['File']):$($_.TargetObject['Line'])"
}
