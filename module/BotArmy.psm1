# Calls no cmdlet outside PowerShell's core: loading the Utility module would double the time of an import.
$null = [System.Reflection.Assembly]::LoadFrom([System.IO.Path]::Combine($PSScriptRoot, 'BotArmy.Loader.dll'))
[BotArmy.Loader.ModuleLoadContext]::Install()
Import-Module ([System.IO.Path]::Combine($PSScriptRoot, 'BotArmy.Cmdlets.psd1')) -Verbose:$false
