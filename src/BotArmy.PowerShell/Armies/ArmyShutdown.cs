using System.Runtime.InteropServices;
using BotArmy.Engine.Armies;

namespace BotArmy.PowerShell.Armies;

/// <summary>Stops armies on Ctrl+C or at the end of the process, with their teardown, and shows them.</summary>
public static class ArmyShutdown
{
    // Whoever presses Ctrl+C wants the prompt back, not the full grace period.
    private static readonly TimeSpan ImpatientGrace = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan QuietWait = TimeSpan.FromMilliseconds(500);

    // After an abort: time for cancelled scripts to end, and for the result to be saved.
    private static readonly TimeSpan LastWait = TimeSpan.FromSeconds(10);

    private static readonly Lock Leaving = new();

    // A registration lasts only as long as something holds it.
    private static readonly Lazy<PosixSignalRegistration[]> Watch = new(StartWatching);

    /// <summary>The program stops its script on SIGTERM, and then the armies, so the signal is its own.</summary>
    public static bool IsSignalHandled { get; set; }

    /// <summary>Has the end of the process stop the armies that run in it. Those of a cluster outlive it.</summary>
    public static void WatchProcess() => _ = Watch.Value;

    /// <summary>Stops the armies and waits for them. A further Ctrl+C meanwhile cuts their teardown short.</summary>
    public static void Stop(IReadOnlyList<BotArmyHandle> handles, Action<string> show)
    {
        var armies = handles.Select(handle => handle.Army).ToList();
        var pressed = new TaskCompletionSource();
        using var again = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = true;
            pressed.TrySetResult();
        });
        armies.ForEach(army => army.Stop(Clock.Earlier(army.Load.GracePeriod, ImpatientGrace)));
        Task ended = Task.WhenAll(armies.Select(army => army.Completion));
        if (Task.WaitAny([ended, pressed.Task], QuietWait) < 0)
        {
            show("Stopping the bots, and tearing down. Ctrl+C cuts that short.");
        }

        if (Task.WaitAny(ended, pressed.Task) == 1)
        {
            armies.ForEach(army => army.Abort());
            Task.WaitAny([ended], LastWait);
        }

        foreach (var army in armies.Where(army => !army.Completion.IsFaulted))
        {
            show(Environment.NewLine + army.Result().GetSummary());
        }
    }

    private static PosixSignalRegistration[] StartWatching()
    {
        AppDomain.CurrentDomain.ProcessExit += (_, _) => StopLocal();

        // The process ends, as the signal asks, once the handler returns.
        return IsSignalHandled ? [] :
        [
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => StopLocal()),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => StopLocal()),
        ];
    }

    private static void StopLocal()
    {
        lock (Leaving)
        {
            Stop([.. SessionArmies.All.Where(each => each.Army is LocalArmy { Completion.IsCompleted: false })], Show);
        }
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
