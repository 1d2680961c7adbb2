namespace BotArmy.Scripting.Workers;

/// <summary>
/// Where one thread sleeps until another has something for it. A ring is never lost, but it may be stale.
/// </summary>
/// <remarks>Unlike an event, it needs no disposing, so it may be rung while its sleeper ends.</remarks>
internal sealed class WakeSignal
{
    private readonly object gate = new();
    private bool rung;

    public void Ring()
    {
        lock (gate)
        {
            rung = true;
            Monitor.Pulse(gate);
        }
    }

    /// <returns>False if the time passed with no ring.</returns>
    public bool Wait(TimeSpan longest)
    {
        lock (gate)
        {
            // A ring may come after the time has passed, and before the lock is back.
            var heard = rung || Monitor.Wait(gate, longest) || rung;
            rung = false;
            return heard;
        }
    }
}
