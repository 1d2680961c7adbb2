using BotArmy.Core.Text;

namespace BotArmy.Engine.Comparing;

/// <summary>A figure of a step that moved by more than the tolerance.</summary>
/// <param name="Change">Same if the move is within sampling noise.</param>
internal sealed record FigureChange(BotChange Change, string Text)
{
    /// <returns>Null if the percentile stayed within the tolerance.</returns>
    public static FigureChange? OfTime(BotStep baseline, BotStep current, int percent, Tolerance tolerance)
    {
        var before = baseline.Tally.Durations.Percentile(percent);
        var after = current.Tally.Durations.Percentile(percent);
        return !tolerance.IsPassedBy(before.Ticks, after.Ticks) || (after - before).Duration() <= tolerance.Time
            ? null
            : Of(
                $"p{percent}",
                after > before,
                Significance.PercentilesDiffer(baseline.Tally.Durations, current.Tally.Durations, percent),
                Figures.Milliseconds(before.TotalMilliseconds),
                Figures.Milliseconds(after.TotalMilliseconds));
    }

    /// <returns>Null if the share of failures stayed within the tolerance.</returns>
    public static FigureChange? OfFailures(BotStep baseline, BotStep current, Tolerance tolerance)
    {
        var before = baseline.FailurePercent;
        var after = current.FailurePercent;
        return !tolerance.IsPassedBy(before, after) ? null : Of(
            "failures",
            after > before,
            Significance.SharesDiffer(baseline.Succeeded, baseline.Count, current.Succeeded, current.Count),
            Figures.Percent(before, 100),
            Figures.Percent(after, 100));
    }

    private static FigureChange Of(string figure, bool rose, bool isReal, string before, string after) => new(
        !isReal ? BotChange.Same : rose ? BotChange.Worse : BotChange.Better,
        $"{figure} {(rose ? "rose" : "fell")} from {before} to {after}");
}
