using System.Diagnostics;
using BotArmy.Engine.Time;
using BotArmy.Tests;

namespace BotArmy.Engine.Tests;

public class PreciseTimeTests
{
    [Fact]
    public async Task Every_timer_fires_once_and_never_early_unless_it_is_disposed()
    {
        var (random, fired, early) = (new Random(3), new int[600], 0);
        var timers = fired.Select((_, index) =>
        {
            var (start, due) = (Stopwatch.GetTimestamp(), TimeSpan.FromMilliseconds(random.NextDouble() * 40));
            var timer = PreciseTime.Instance.CreateTimer(
                _ =>
                {
                    Interlocked.Add(ref early, Stopwatch.GetElapsedTime(start) < due - TimeSpan.FromTicks(1) ? 1 : 0);
                    Interlocked.Increment(ref fired[index]);
                },
                null,
                TimeSpan.FromMinutes(5 + random.Next(100)),
                Timeout.InfiniteTimeSpan);
            return (Timer: timer, Due: due);
        }).ToList();

        foreach (var (index, (timer, due)) in timers.Index())
        {
            if (index % 3 == 0)
            {
                timer.Dispose();
            }
            else
            {
                timer.Change(due, Timeout.InfiniteTimeSpan);
            }
        }

        await TestRunner.Until(() => fired.Sum() >= 400);
        Assert.Equal(fired.Select((_, index) => index % 3 == 0 ? 0 : 1), fired);
        Assert.Equal(0, early);
    }
}
