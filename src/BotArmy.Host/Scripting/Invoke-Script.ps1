# The frame of `botarmy run`. ScriptRun puts the user's script and its arguments in place of the dot-sourced variable.
$BotArmyRun.Runspace = [runspace]::DefaultRunspace
try {
    . $script | Out-Default
    # This catches an exit from a function that another file defines.
    if (-not $? -and $global:LASTEXITCODE) { $BotArmyRun.ExitCode = $global:LASTEXITCODE }
    if ($null -eq $BotArmyRun.ExitCode) { Get-BotArmy | Where-Object State -NE Completed | Wait-BotArmy | Out-Default }
    $BotArmyRun.Finished = $true
}
catch {
    $BotArmyRun.ExitCode = 2
    throw
}
