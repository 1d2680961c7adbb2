using BotArmy.Core.Text;
using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Verdicts;

/// <summary>Tells when a run measured the generator and not the target.</summary>
internal static class Bottlenecks
{
    private const double BusyShare = 0.9;
    private const double GarbageShare = 0.1;
    private const double LagPercent = 90;

    // In a shorter run, compiling code for its first use looks like all of these.
    private const double ShortestSeconds = 2;

    private static readonly TimeSpan TolerableLag = TimeSpan.FromMilliseconds(50);

    /// <returns>A warning for each, with what to do about it.</returns>
    public static IEnumerable<string> Find(Measurements measured)
    {
        foreach (var warning in LagRule.Warnings(measured))
        {
            yield return warning;
        }

        var process = measured.Process;
        if (process.Elapsed < ShortestSeconds)
        {
            yield break;
        }

        if (process.ProcessorShare >= BusyShare)
        {
            yield return $"The generator was the bottleneck: it used {Figures.Percent(process.ProcessorShare, 1)} of "
                + "the CPU, which inflates the times. Use fewer bots, New-BtRequest in place of scripts, or more machines.";
        }

        if (LagOf(measured, StepKey.TimerLag) is { } late)
        {
            yield return $"The generator was the bottleneck: one in ten waits and arrivals was over {late} late (timer "
                + "lag), so the load was lighter than planned. Lower the load, or free the CPU of this machine.";
        }

        if (LagOf(measured, StepKey.WorkerWait) is { } wait)
        {
            yield return $"The generator was the bottleneck: scripts spent over {wait} waiting for a worker. Use "
                + "New-BtRequest and New-BtWait in place of scripts that block, or fewer bots.";
        }

        if (process.GarbageShare >= GarbageShare)
        {
            yield return $"The generator was the bottleneck: garbage collection paused it for "
                + $"{Figures.Percent(process.GarbageShare, 1)} of the time. Keep less in contexts, or use fewer bots.";
        }
    }

    private static string? LagOf(Measurements measured, StepKey key) =>
        measured.Steps.GetValueOrDefault(key)?.Durations is { Count: >= 10 } lags
        && lags.Percentile(LagPercent) is var lag && lag > TolerableLag
            ? Figures.Milliseconds(lag.TotalMilliseconds)
            : null;
}
