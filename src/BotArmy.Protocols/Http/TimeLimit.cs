namespace BotArmy.Protocols.Http;

/// <summary>
/// The time-out of one request after another. Nearly all end in time, so the timer is not moved for each: when it fires,
/// it looks at the deadline of whichever request is in progress, and sets itself for that.
/// </summary>
internal sealed class TimeLimit : IDisposable
{
    private readonly Clock clock;
    private readonly ITimer timer;
    private readonly Lock gate = new();
    private readonly CancellationTokenSource source = new();
    private TimeSpan deadline = Clock.Never;
    private TimeSpan nextLook = Clock.Never;
    private bool isSpent;

    public TimeLimit(Clock clock)
    {
        this.clock = clock;
        timer = clock.Time.CreateTimer(
            static limit => ((TimeLimit)limit!).Look(), this, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    public CancellationToken Token => source.Token;

    public void Begin(TimeSpan until)
    {
        lock (gate)
        {
            deadline = until;
            LookByDeadline();
        }
    }

    /// <returns>False if the token is or will be cancelled, so that the limit can serve no other request.</returns>
    public bool TryEnd()
    {
        lock (gate)
        {
            deadline = Clock.Never;
            return !isSpent && !source.IsCancellationRequested;
        }
    }

    /// <summary>Ends the request in progress now. Any thread may call it.</summary>
    public void Cancel() => source.Cancel();

    /// <remarks>The source stays usable, since a <see cref="Cancel"/> may be on its way. It holds nothing.</remarks>
    public void Dispose() => timer.Dispose();

    private void Look()
    {
        lock (gate)
        {
            nextLook = Clock.Never;
            if (clock.Now < deadline)
            {
                LookByDeadline();
                return;
            }

            isSpent = true;
        }

        // Outside the lock, since the token's callbacks go on to run the bot.
        Cancel();
    }

    private void LookByDeadline()
    {
        if (deadline < nextLook)
        {
            nextLook = deadline;
            timer.Change(Clock.ForTimer(deadline - clock.Now), Timeout.InfiniteTimeSpan);
        }
    }
}
