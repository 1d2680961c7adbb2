using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Runspaces;

namespace BotArmy.Scripting.Serialization;

/// <summary>Modules do not travel. A server uses its own: at the same path, or else of the same name.</summary>
internal static class InstalledModules
{
    public static CapturedModule Find(CapturedModule wanted)
    {
        if (File.Exists(wanted.Path))
        {
            return wanted;
        }

        using var shell = System.Management.Automation.PowerShell.Create(WorkerCommands.State);
        shell.AddCommand("Get-Module").AddParameter("ListAvailable")
            .AddParameter("Name", WildcardPattern.Escape(wanted.Name));
        return shell.Invoke<PSModuleInfo>().MaxBy(module => module.Version) is { } found
            ? wanted with { Path = found.Path }
            : throw new BotArmyException(
                ErrorId.NotFound,
                $"It lacks the module '{wanted.Name}'. Install the module there, or put it at '{wanted.Path}'.");
    }
}
