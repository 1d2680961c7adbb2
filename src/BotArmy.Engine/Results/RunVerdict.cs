using BotArmy.Engine.Verdicts;

namespace BotArmy.Engine.Results;

/// <summary>Judges a whole run.</summary>
public static class RunVerdict
{
    /// <summary>Judges a run by the thresholds, each of which has been evaluated, and by the rules that always hold.</summary>
    public static Verdict Of(RunRecord run, IReadOnlyList<Threshold> thresholds, IReadOnlyList<BotThresholdResult> results)
    {
        var rules = new DefaultRules(run.Evidence, thresholds);
        List<string> reasons =
            [.. rules.Reasons(), .. results.Where(result => !result.Passed).Select(result => result.ToString())];
        if (run.AbortedFor is { } cause)
        {
            reasons.Add($"Stopped early by -AbortOnFail: {cause}");
        }

        // Only now is it known whether a name that a script made is that of a time.
        var bareNumbers = thresholds.Zip(results)
            .Select(pair => pair.Second is { Unit: "ms", Actual: not null } ? pair.First.BareNumberWarning : null);
        return new Verdict(results, reasons) { Warnings = [.. rules.Warnings(), .. bareNumbers.OfType<string>()] };
    }

    /// <summary>Judges a run again, by its own thresholds and further ones.</summary>
    public static Verdict Extend(RunRecord run, IReadOnlyList<Threshold> further)
    {
        var own = ThresholdParser.ParseAll(run.Verdict.Thresholds.Select(result => result.Expression));
        var added = further.ExceptBy(own.Select(threshold => threshold.Text), threshold => threshold.Text).ToList();
        var results = added.Select(
            threshold => ThresholdEvaluator.Evaluate(threshold, run.Evidence, WindowsFromTimeline(threshold, run)));
        return Of(run, [.. own, .. added], [.. run.Verdict.Thresholds, .. results]);
    }

    /// <summary>A result keeps a time series of all requests, but none of each step, which would not stay small.</summary>
    private static SlidingWindow? WindowsFromTimeline(Threshold threshold, RunRecord run)
    {
        if (threshold.Window is not { } length)
        {
            return null;
        }

        if (threshold.Step is not null || threshold.NeedsDetails
            || run.Timeline.Any(point => point.End - point.Start > length * 1.5))
        {
            throw new BotArmyException(
                ErrorId.InvalidThreshold,
                $"Threshold '{threshold.Text}': the result has no time series fine enough for these windows. "
                + "Give the threshold to Start-BotArmy, which follows it through the run.");
        }

        var window = new SlidingWindow(threshold);
        var points = run.Timeline.Where(point => point.Start >= run.WarmUp).ToList();

        // The deaths of the warm-up that count, which go to the first window as they do while a run goes on.
        var earlier = Math.Max(0, ThresholdData.Of(threshold, run.Evidence).Deaths - points.Sum(point => point.Deaths));
        foreach (var point in points)
        {
            window.Add(point.Start, point.End, DataOf(point, run.LoadTime) with { Deaths = point.Deaths + earlier });
            earlier = 0;
        }

        return window;
    }

    private static ThresholdData DataOf(TimelinePoint point, TimeSpan loadTime) => new(
        [RowGroup.Of(BotStepKind.Request, BotStepKind.Request, point.Requests)],
        point.Deaths,
        point.BotsStarted,
        point.Dropped,
        Math.Max(0, (Clock.Earlier(point.End, loadTime) - point.Start).TotalSeconds))
    {
        Lag = point.Blocking,
        LongestLag = point.Lag,
    };
}
