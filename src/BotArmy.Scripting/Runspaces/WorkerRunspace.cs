using System.Management.Automation.Host;
using System.Management.Automation.Runspaces;

namespace BotArmy.Scripting.Runspaces;

/// <summary>Opens a worker's runspace, in a fraction of the usual time.</summary>
/// <remarks>
/// Nearly all of that time goes to three things that come out the same each time: the type data, the views and the file
/// system's drives. So the runspace opens without working them out, and is given them ready-made.
/// </remarks>
internal static class WorkerRunspace
{
    // A runspace replaces its views as a whole and never changes them, so all can start with those of the first.
    private static volatile object? defaultViews;

    public static Runspace Open(PSHost host)
    {
        var runspace = RunspaceFactory.CreateRunspace(host, WorkerCommands.State);
        try
        {
            runspace.Name = "BotArmy worker";
            Open(runspace, runspace.InitialSessionState, defaultViews);
            return runspace;
        }
        catch
        {
            runspace.Dispose();
            throw;
        }
    }

    /// <param name="state">The runspace's own copy.</param>
    private static void Open(Runspace runspace, InitialSessionState state, object? views)
    {
        state.Types.Clear();
        state.Types.Add(new SessionStateTypeEntry(DefaultTypeData.NewTable()));
        if (views is not null)
        {
            state.Formats.Clear();
        }

        UnixFileSystem.LeaveOut(state);
        runspace.Open();
        UnixFileSystem.AddTo(runspace);

        // The runspace has them now, and each collection while many workers start would move this copy too.
        state.Commands.Clear();

        // From these lists PowerShell loads everything again, when a module brings or takes away types or views.
        state.Types.Clear();
        state.Types.Add(WorkerCommands.State.Types.Clone());
        if (views is null)
        {
            defaultViews = PowerShellInternals.ViewsOf(runspace);
        }
        else
        {
            state.Formats.Add(WorkerCommands.State.Formats.Clone());
            PowerShellInternals.SetViews(runspace, views);
        }
    }
}
