using System.Management.Automation.Runspaces;
using BotArmy.Scripting.Runspaces;

namespace BotArmy.Scripting;

/// <summary>The runspace of the console itself. A program that only embeds PowerShell has none.</summary>
public static class ConsoleRunspace
{
    /// <summary>Calls back when the console exits, before PowerShell closes the workers' runspaces with it.</summary>
    public static void BeforeClosing(Action act) => PowerShellInternals.PrimaryRunspace?.StateChanged += (_, change) =>
    {
        if (change.RunspaceStateInfo.State == RunspaceState.Closing)
        {
            act();
        }
    };

    /// <summary>Stops what the console runs, as Ctrl+C does. The task ends when that has ended.</summary>
    public static Task StopAsync() =>
        Task.Run(() => PowerShellInternals.PipelineOf(PowerShellInternals.PrimaryRunspace)?.Stop());
}
