# Calls no cmdlet outside PowerShell's core: loading the Utility module would double the time of an import.
using namespace System.IO
using namespace System.Reflection

# A process holds one set of the assemblies, which serves every runspace and every copy of this version.
$loader = [Path]::Combine($PSScriptRoot, 'BotArmy.Loader.dll')
$present = @([Runtime.Loader.AssemblyLoadContext]::Default.Assemblies).FullName -like 'BotArmy.Loader,*'
if (-not $present) {
    $null = [Assembly]::LoadFrom($loader)
}
elseif ($present[0] -ne [AssemblyName]::GetAssemblyName($loader).FullName) {
    throw "Another version of BotArmy is loaded. Start a new PowerShell to use the one in $PSScriptRoot."
}

[BotArmy.Loader.ModuleLoadContext]::Install()
Import-Module ([Path]::Combine($PSScriptRoot, 'BotArmy.Cmdlets.psd1')) -Verbose:$false
