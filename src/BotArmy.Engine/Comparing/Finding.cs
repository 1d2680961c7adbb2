using BotArmy.Engine.Results;

namespace BotArmy.Engine.Comparing;

/// <summary>A figure of a step that moved by more than the tolerance.</summary>
/// <param name="Change">Same if the move is within sampling noise.</param>
internal sealed record Finding(BotChange Change, string Text)
{
    /// <returns>Null if the percentile stayed within the tolerance.</returns>
    public static Finding? OfTime(BotStep baseline, BotStep current, int percent, Tolerance tolerance)
    {
        var (first, second) = (baseline.Tally.Durations, current.Tally.Durations);
        var (before, after) = (first.Percentile(percent), second.Percentile(percent));
        return !tolerance.IsPassedBy(before.Ticks, after.Ticks) || (after - before).Duration() <= tolerance.Time
            ? null
            : Of(
                $"p{percent}",
                after > before,
                Significance.PercentilesDiffer(first, second, percent),
                Figures.Milliseconds(before.TotalMilliseconds),
                Figures.Milliseconds(after.TotalMilliseconds));
    }

    /// <returns>Null if the share of failures stayed within the tolerance.</returns>
    public static Finding? OfFailures(BotStep baseline, BotStep current, Tolerance tolerance)
    {
        var (before, after) = (FailurePercent(baseline), FailurePercent(current));
        return !tolerance.IsPassedBy(before, after) ? null : Of(
            "failures",
            after > before,
            Significance.SharesDiffer(baseline.Succeeded, baseline.Count, current.Succeeded, current.Count),
            Figures.Percent(before, 100),
            Figures.Percent(after, 100));
    }

    public static double FailurePercent(BotStep step) =>
        step.Count == 0 ? 0 : 100.0 * (step.Count - step.Succeeded) / step.Count;

    private static Finding Of(string figure, bool rose, bool isReal, string before, string after) => new(
        !isReal ? BotChange.Same : rose ? BotChange.Worse : BotChange.Better,
        $"{figure} {(rose ? "rose" : "fell")} from {before} to {after}");
}
