using System.Threading.Tasks.Sources;

namespace BotArmy.Engine.Bots;

/// <summary>
/// Where a channel sleeps with no thread, until its timer fires or something wakes it. A wake-up is never lost, but it
/// may be stale, so the sleeper looks again at what it was waiting for.
/// </summary>
internal sealed class Parking(TimeProvider time) : IValueTaskSource, IDisposable
{
    private const int Awake = 0;
    private const int Parked = 1;
    private const int Woken = 2;

    // Asynchronously, so that whoever wakes a bot does not end up running it.
    private ManualResetValueTaskSourceCore<bool> signal = new() { RunContinuationsAsynchronously = true };
    private ITimer? timer;
    private int state;

    public ValueTask ParkAsync(TimeSpan longest)
    {
        signal.Reset();
        if (longest < Durations.Longest * 2)
        {
            timer ??= time.CreateTimer(
                static parking => ((Parking)parking!).Wake(), this, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            timer.Change(Clock.Earlier(longest, Clock.LongestTimer), Timeout.InfiniteTimeSpan);
        }

        if (Interlocked.CompareExchange(ref state, Parked, Awake) == Awake)
        {
            return new ValueTask(this, signal.Version);
        }

        Interlocked.Exchange(ref state, Awake);
        return ValueTask.CompletedTask;
    }

    public void Wake()
    {
        if (Interlocked.Exchange(ref state, Woken) == Parked)
        {
            signal.SetResult(true);
        }
    }

    public void Dispose() => timer?.Dispose();

    void IValueTaskSource.GetResult(short token) => Interlocked.Exchange(ref state, Awake);

    ValueTaskSourceStatus IValueTaskSource.GetStatus(short token) => signal.GetStatus(token);

    void IValueTaskSource.OnCompleted(
        Action<object?> continuation, object? state, short token, ValueTaskSourceOnCompletedFlags flags) =>
        signal.OnCompleted(continuation, state, token, flags);
}
