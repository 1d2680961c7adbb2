using BotArmy.Core.Text;
using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Verdicts;

/// <summary>The default rule that blocked workers must not keep bots from making their load, and its words.</summary>
internal static class LagRule
{
    private const double MostPercent = 20;
    private const double LeastPercentToWarn = 1;
    private const double LeastShareOfLine = 0.05;

    // Workers are sampled, so less than this could be a single unlucky look.
    private const double LeastBlockedSeconds = 0.25;

    // The bots of a run often start in step, and fall out of it.
    private const double BlockedSecondsToAbort = 2;

    public static bool IsEnoughToAbort(Measurements measured) =>
        measured.Lag.BlockedSeconds >= BlockedSecondsToAbort || measured.Lag.ClusterSeconds > 0;

    /// <returns>Null if the rule holds.</returns>
    public static string? Broken(Measurements measured, bool toAbort) =>
        measured.Lag is { BlockedSeconds: >= LeastBlockedSeconds } lag
        && lag.PercentOf(lag.WaitSeconds) is > MostPercent and var percent
        && (!toAbort || IsEnoughToAbort(measured))
            ? $"The load was not delivered: bots spent {Figures.Number(percent)}% of their time waiting for blocked "
                + $"workers (lag; the limit is {MostPercent}%){Culprit(measured)}"
            : null;

    /// <summary>Names the line that blocked most, to end a sentence. Empty if none blocked.</summary>
    public static string Culprit(Measurements measured) => measured.BlockingLines.Count == 0
        ? ""
        : $". Workers blocked most in {measured.BlockingLines.MaxBy(line => line.Value).Key}";

    /// <summary>One for each line that mattered, the worst first.</summary>
    public static IEnumerable<string> Warnings(Measurements measured) =>
        from line in measured.BlockingLines
        where measured.Lag is { Percent: >= LeastPercentToWarn, BlockedSeconds: >= LeastBlockedSeconds }
            && line.Value >= LeastShareOfLine * measured.Lag.WaitSeconds
        orderby line.Value descending
        let share = Figures.Percent(Math.Min(line.Value, measured.Lag.BotSeconds), measured.Lag.BotSeconds)
        select $"Bots spent {share} of their time waiting for workers that were blocked in {line.Key}. Wait there "
            + "in a way that frees the worker, use fewer bots, or raise $env:BOTARMY_MAX_WORKERS.";
}
