# Lets tests share a process, since a new PowerShell spends seconds compiling itself.

# Clears what the module keeps for the whole process.
function Reset-Session {
    $null = Get-BotArmy | Where-Object State -NE Completed | Stop-BotArmy -GracePeriod 0 3> $null 6> $null
    Clear-BotSharedData
}

# Runs a script file in a fresh, strict runspace at this location. Returns ExitCode, Output and Error, as of a program.
function Invoke-Runspace([string] $Path, [string[]] $ArgumentList = @(), [int] $TimeoutSeconds = 240) {
    $shell = [powershell]::Create().AddScript({
            param($Folder, $Path, $ArgumentList)
            Set-StrictMode -Version Latest
            Set-Location -LiteralPath $Folder
            $global:LASTEXITCODE = 0
            try { & $Path @ArgumentList | Out-String -Width 120 }
            catch { Write-Error "$_`n$($_.ScriptStackTrace)"; $global:LASTEXITCODE = 1 }
        }).AddArgument($PWD.ProviderPath).AddArgument($Path).AddArgument($ArgumentList)
    $folder = [Environment]::CurrentDirectory
    try {
        [Environment]::CurrentDirectory = $PWD.ProviderPath
        $running = $shell.BeginInvoke()
        if (-not $running.AsyncWaitHandle.WaitOne($TimeoutSeconds * 1000)) {
            throw "$Path $ArgumentList did not end in $TimeoutSeconds s."
        }
        [pscustomobject] @{
            Output   = ((@($shell.EndInvoke($running)) + $shell.Streams.Information) -join "`n").Trim()
            Error    = $shell.Streams.Error -join "`n"
            ExitCode = $shell.Runspace.SessionStateProxy.GetVariable('LASTEXITCODE')
        }
    }
    finally {
        $shell.Dispose()
        [Environment]::CurrentDirectory = $folder
        Reset-Session
    }
}
