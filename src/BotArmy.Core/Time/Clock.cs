namespace BotArmy.Plugins;

/// <summary>Monotonic time since a run began. Every instant in the engine is an offset on this clock.</summary>
public sealed class Clock(TimeProvider time)
{
    /// <summary>An instant that never comes, and a limit that is never reached.</summary>
    public static readonly TimeSpan Never = TimeSpan.MaxValue;

    /// <summary>A timer refuses more than 49 days. Whoever wakes early looks at the clock and waits again.</summary>
    public static readonly TimeSpan LongestTimer = TimeSpan.FromDays(45);

    private readonly long origin = time.GetTimestamp();
    private readonly double ticksPerTimestamp = (double)TimeSpan.TicksPerSecond / time.TimestampFrequency;

    public TimeProvider Time => time;

    public DateTimeOffset StartTime { get; } = time.GetLocalNow();

    public TimeSpan Now => new((long)((time.GetTimestamp() - origin) * ticksPerTimestamp));

    /// <summary>What to give a timer: whole milliseconds, rounded up so that waiting for a fraction never spins.</summary>
    public static TimeSpan ForTimer(TimeSpan remaining) => TimeSpan.FromMilliseconds(
        Math.Ceiling(Math.Clamp(remaining.TotalMilliseconds, 0, LongestTimer.TotalMilliseconds)));

    public static TimeSpan Earlier(TimeSpan first, TimeSpan second) => first < second ? first : second;

    public static TimeSpan After(TimeSpan instant, TimeSpan limit) => limit == Never ? Never : instant + limit;

    public Task<bool> EndsWithinAsync(Task task, TimeSpan limit, CancellationToken token) =>
        EndsByAsync(task, After(Now, limit), token);

    /// <summary>Waits for the task, but not past the instant or the token's cancellation. It never throws.</summary>
    public async Task<bool> EndsByAsync(Task task, TimeSpan instant, CancellationToken token)
    {
        while (!task.IsCompleted && !token.IsCancellationRequested && instant - Now is { Ticks: > 0 } remaining)
        {
            await task.WaitAsync(ForTimer(remaining), time, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return task.IsCompleted;
    }

    /// <summary>Completes at the instant, or as soon as the token is cancelled. It never throws.</summary>
    public async Task UntilAsync(TimeSpan instant, CancellationToken token)
    {
        while (!token.IsCancellationRequested && instant - Now is { Ticks: > 0 } remaining)
        {
            await Task.Delay(ForTimer(remaining), time, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
