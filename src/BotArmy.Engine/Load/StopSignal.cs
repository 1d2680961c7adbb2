using System.Diagnostics.CodeAnalysis;

namespace BotArmy.Engine.Load;

/// <summary>The two deadlines of a stop. A later request can bring the second one forward, but never put it off.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A stop may be asked for at any time, also after the run.")]
public sealed class StopSignal(Clock clock)
{
    private readonly CancellationTokenSource stopping = new();
    private readonly CancellationTokenSource overdue = new(Timeout.InfiniteTimeSpan, clock.Time);
    private readonly CancellationTokenSource aborted = new();
    private readonly Lock gate = new();
    private TimeSpan overdueAt = Clock.Never;

    /// <summary>No new action may start.</summary>
    public CancellationToken Stopping => stopping.Token;

    /// <summary>The grace period has run out.</summary>
    public CancellationToken Overdue => overdue.Token;

    /// <summary>The user will not wait for the teardown either.</summary>
    public CancellationToken Aborted => aborted.Token;

    public void Abort()
    {
        Request(TimeSpan.Zero);
        _ = aborted.CancelAsync();
    }

    public void Request(TimeSpan grace)
    {
        lock (gate)
        {
            if (clock.Now + grace < overdueAt)
            {
                overdueAt = clock.Now + grace;
                overdue.CancelAfter(Clock.ForTimer(grace));
            }
        }

        // Asynchronously, so that the caller does not end up running the rest of the army.
        _ = stopping.CancelAsync();
    }
}
