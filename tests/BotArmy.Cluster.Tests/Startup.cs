using BotArmy.PowerShell.Runs;
using BotArmy.Scripting;

namespace BotArmy.Cluster.Tests;

internal static class Startup
{
    /// <summary>What `botarmy serve` does first.</summary>
    [System.Runtime.CompilerServices.ModuleInitializer]
    public static void InstallPowerShell() => PowerShellLanguage.Install(typeof(RunCommand).Assembly);
}
