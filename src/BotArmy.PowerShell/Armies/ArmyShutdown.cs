using System.Runtime.InteropServices;
using BotArmy.Engine.Armies;

namespace BotArmy.PowerShell.Armies;

/// <summary>Stops armies for a user who will not wait for their end: they tear down, and are shown.</summary>
internal static class ArmyShutdown
{
    // Whoever presses Ctrl+C wants the prompt back, not the full grace period.
    private static readonly TimeSpan ImpatientGrace = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan QuietWait = TimeSpan.FromMilliseconds(500);

    // After an abort: time for cancelled scripts to end, and for the result to be saved.
    private static readonly TimeSpan LastWait = TimeSpan.FromSeconds(10);

    private static readonly Lock Gate = new();

    /// <summary>A further Ctrl+C meanwhile cuts the teardown short.</summary>
    public static void Stop(IReadOnlyList<Army> armies, Action<string> show)
    {
        // SIGTERM comes here on its own thread, and again through the cmdlet that it stops.
        lock (Gate)
        {
            if (armies.Where(army => !army.Audience.HasSeenEnd).ToList() is [_, ..] unseen)
            {
                StopAndShow(unseen, show);
            }
        }
    }

    private static void StopAndShow(List<Army> armies, Action<string> show)
    {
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
            army.Audience.HasSeenEnd = army.Completion.IsCompleted;
            show(Environment.NewLine + army.Audience.SummaryOf(army.Result()));
        }
    }
}
