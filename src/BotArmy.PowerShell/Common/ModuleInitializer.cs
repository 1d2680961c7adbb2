using BotArmy.Scripting;

namespace BotArmy.PowerShell.Common;

/// <summary>PowerShell calls it when the module loads.</summary>
public sealed class ModuleInitializer : IModuleAssemblyInitializer
{
    public void OnImport() => PowerShellLanguage.Install(typeof(ModuleInitializer).Assembly);
}
