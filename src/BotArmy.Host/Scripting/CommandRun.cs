using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Reflection;
using System.Runtime.InteropServices;
using BotArmy.Engine.Armies;
using BotArmy.Host.Common;
using BotArmy.PowerShell.Armies;

namespace BotArmy.Host.Scripting;

/// <summary>Runs one command in the console. SIGTERM stops it as Ctrl+C does, and no army outlasts it.</summary>
internal sealed class CommandRun
{
    private volatile bool isTerminated;

    /// <summary>
    /// The command sees this as $BotArmyRun. It fills in Runspace, then ExitCode if it has one, and Finished if nothing
    /// stopped it. In a script's strict mode it can read only a key that is there.
    /// </summary>
    public Hashtable State { get; } = Hashtable.Synchronized(new() { ["ExitCode"] = null });

    /// <returns>Null if the command came to its end with no exit code of its own.</returns>
    public int? Run(string command)
    {
        ArmyShutdown.IsSignalHandled = true;
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Terminate);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Terminate);
        PowerShellConsole.Run(
            command, new SessionStateVariableEntry("BotArmyRun", State, null, ScopedItemOptions.Constant));
        ArmyShutdown.Stop([.. SessionArmies.All.Where(army => !army.Completion.IsCompleted)], Console.WriteLine);
        return isTerminated ? ExitCode.Terminated
            : State["ExitCode"] as int? ?? (State["Finished"] is null ? ExitCode.Interrupted : null);
    }

    /// <summary>A second signal, or one that comes before the command has begun, ends the process at once.</summary>
    private void Terminate(PosixSignalContext signal)
    {
        if (!isTerminated && State["Runspace"] is Runspace runspace)
        {
            signal.Cancel = isTerminated = true;

            // This is what the console does on Ctrl+C. No public member gives the pipeline.
            var running = typeof(Runspace)
                .GetMethod("GetCurrentlyRunningPipeline", BindingFlags.Instance | BindingFlags.NonPublic);
            (running?.Invoke(runspace, null) as Pipeline)?.StopAsync();
        }
    }
}
