namespace BotArmy.Scripting.InSession;

/// <summary>
/// Time that stands still while a condition holds. It asks at each reading, so it is as exact as readings are frequent.
/// </summary>
internal sealed class PausableTime(TimeProvider real, Func<bool> isPaused) : TimeProvider
{
    private static readonly TimeSpan PauseInterval = TimeSpan.FromMilliseconds(20);

    private readonly Lock gate = new();
    private long lastReading = real.GetTimestamp();
    private long skipped;

    public override long TimestampFrequency => real.TimestampFrequency;

    private TimeSpan Now => GetElapsedTime(0, GetTimestamp());

    private bool IsPaused => isPaused();

    private TimeProvider Real => real;

    public override long GetTimestamp()
    {
        lock (gate)
        {
            var reading = real.GetTimestamp();
            skipped += isPaused() ? reading - lastReading : 0;
            lastReading = reading;
            return reading - skipped;
        }
    }

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new PausableTimer(this, () => callback(state));
        timer.Change(dueTime, period);
        return timer;
    }

    /// <summary>A real timer that is set again whenever it fires too early for this time.</summary>
    private sealed class PausableTimer : ITimer
    {
        private readonly Lock gate = new();
        private readonly PausableTime time;
        private readonly Action callback;
        private readonly ITimer real;
        private TimeSpan due = Clock.Never;
        private TimeSpan period;

        public PausableTimer(PausableTime time, Action callback)
        {
            this.time = time;
            this.callback = callback;
            real = time.Real.CreateTimer(_ => Fire(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            lock (gate)
            {
                this.period = period > TimeSpan.Zero ? period : Timeout.InfiniteTimeSpan;
                due = dueTime == Timeout.InfiniteTimeSpan ? Clock.Never : time.Now + dueTime;
                return real.Change(dueTime, Timeout.InfiniteTimeSpan);
            }
        }

        public void Dispose()
        {
            lock (gate)
            {
                due = Clock.Never;
                real.Dispose();
            }
        }

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }

        private void Fire()
        {
            lock (gate)
            {
                if (due == Clock.Never)
                {
                    return;
                }

                if (due - time.Now is { Ticks: > 0 } left)
                {
                    var wait = time.IsPaused && left < PauseInterval ? PauseInterval : Clock.ForTimer(left);
                    real.Change(wait, Timeout.InfiniteTimeSpan);
                    return;
                }

                Change(period, period);
            }

            callback();
        }
    }
}
