using System.Threading.Tasks.Sources;

namespace BotArmy.Engine.Bots;

/// <summary>
/// Where a channel sleeps with no thread, until its timer fires or something wakes it. A wake-up is never lost, but it
/// may be stale, so the sleeper looks again at what it was waiting for.
/// </summary>
internal sealed class Parking(TimeProvider time) : IValueTaskSource, IThreadPoolWorkItem, IDisposable
{
    private const int Awake = 0;
    private const int Parked = 1;
    private const int Woken = 2;

    private ManualResetValueTaskSourceCore<bool> signal;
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
            // At the back of the shared queue: on the waker's own, two bots that wake each other would starve the rest.
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }
    }

    public void Dispose() => timer?.Dispose();

    void IThreadPoolWorkItem.Execute() => signal.SetResult(true);

    void IValueTaskSource.GetResult(short token) => Interlocked.Exchange(ref state, Awake);

    ValueTaskSourceStatus IValueTaskSource.GetStatus(short token) => signal.GetStatus(token);

    void IValueTaskSource.OnCompleted(
        Action<object?> continuation, object? state, short token, ValueTaskSourceOnCompletedFlags flags) =>
        signal.OnCompleted(continuation, state, token, flags);
}
