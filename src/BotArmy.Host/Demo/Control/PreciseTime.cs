using System.Diagnostics;

namespace BotArmy.Host.Demo.Control;

/// <summary>Precise time in milliseconds. Timers alone may fire early, and a set delay is a promised minimum.</summary>
internal static class PreciseTime
{
    public static double NowMs => Stopwatch.GetElapsedTime(0).TotalMilliseconds;

    public static async ValueTask WaitUntilAsync(double dueMs, CancellationToken cancel)
    {
        while (dueMs - NowMs is var left and > 0)
        {
            await Task.Delay((int)Math.Ceiling(left), cancel);
        }
    }
}
