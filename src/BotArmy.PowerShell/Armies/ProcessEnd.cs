using System.Runtime.InteropServices;
using BotArmy.Engine.Armies;
using BotArmy.Scripting;

namespace BotArmy.PowerShell.Armies;

/// <summary>Stops the armies that still run when the process ends, by exit, SIGTERM or a closed terminal.</summary>
internal static class ProcessEnd
{
    // For the finally blocks of a script that was stopped. One that waits for a program does not stop at all.
    private static readonly TimeSpan LongestUnwinding = TimeSpan.FromSeconds(5);

    // A registration lasts only as long as something holds it.
    private static readonly Lazy<PosixSignalRegistration[]> Registrations = new(Register);

    private static volatile bool isTerminated;

    public static void Watch() => _ = Registrations.Value;

    private static PosixSignalRegistration[] Register()
    {
        ConsoleRunspace.BeforeClosing(Exit);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Exit();
        return
        [
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Terminate),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, Terminate),
        ];
    }

    private static void Exit()
    {
        StopArmies();

        // The signal is about to end the process. To get there first would give the exit code of a script that ended.
        Thread.Sleep(isTerminated ? LongestUnwinding : TimeSpan.Zero);
    }

    /// <summary>The process ends, as the signal asks, when this returns.</summary>
    private static void Terminate(PosixSignalContext signal)
    {
        isTerminated = true;
        var script = ConsoleRunspace.StopAsync();
        StopArmies();
        Task.WaitAny([script], LongestUnwinding);
    }

    private static void StopArmies()
    {
        var running = SessionArmies.All.Select(handle => handle.Army)
            .Where(army => !army.Completion.IsCompleted && (SessionArmies.EndWithProcess || army is LocalArmy));
        ArmyShutdown.Stop([.. running], Show);
    }

    private static void Show(string text)
    {
        try
        {
            Console.WriteLine(text);
        }
        catch (IOException)
        {
            // The terminal is gone, and the teardown must still run.
        }
    }
}
