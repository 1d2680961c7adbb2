using System.Diagnostics;
using BotArmy.Engine.Time;

namespace BotArmy.Host.Demo.Web;

/// <summary>Time in milliseconds. Timers alone may fire early, and a set delay is a promised minimum.</summary>
internal static class DemoClock
{
    public static double NowMs => Stopwatch.GetElapsedTime(0).TotalMilliseconds;

    public static async ValueTask WaitUntilAsync(double dueMs, CancellationToken cancel)
    {
        while (dueMs - NowMs is var left and > 0)
        {
            await Task.Delay(Clock.ForTimer(TimeSpan.FromMilliseconds(left)), PreciseTime.Instance, cancel);
        }
    }
}
