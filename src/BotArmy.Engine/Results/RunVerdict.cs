using BotArmy.Engine.Verdicts;

namespace BotArmy.Engine.Results;

/// <summary>Judges a whole run.</summary>
public static class RunVerdict
{
    /// <summary>Judges a run by the thresholds, each of which has been evaluated, and by the rules that always hold.</summary>
    public static Verdict Of(RunRecord run, IReadOnlyList<Threshold> thresholds, IReadOnlyList<BotThresholdResult> results)
    {
        List<string> reasons =
        [
            .. run.Totals.Errors.Keys
                .Where(error => error is { Outcome: BtOutcome.Error, Phase: Phase.Setup or Phase.Teardown })
                .Select(error => $"-{error.Phase} failed: {error.Message}"),
            .. ThresholdEvaluator.BrokenDefaults(thresholds, run.Judged),
            .. results.Where(result => !result.Passed).Select(result => result.ToString()),
        ];
        if (run.AbortedFor is { } cause)
        {
            reasons.Add($"Stopped early by -AbortOnFail: {cause}");
        }

        if (run.IsComplete && run.WarmUp > TimeSpan.Zero && run.LoadTime <= run.WarmUp)
        {
            reasons.Add("The run ended during its warm-up, so nothing was judged");
        }

        return new Verdict(results, reasons);
    }

    /// <summary>Judges a run again, by its own thresholds and further ones.</summary>
    public static Verdict Extend(RunRecord run, IReadOnlyList<Threshold> further)
    {
        var own = ThresholdParser.ParseAll(run.Verdict.Thresholds.Select(result => result.Expression));
        var added = further.ExceptBy(own.Select(threshold => threshold.Text), threshold => threshold.Text).ToList();
        var results = added.Select(threshold =>
            ThresholdEvaluator.Evaluate(
                threshold, run.Judged, run.JudgedTime.TotalSeconds, WindowsFromTimeline(threshold, run)));
        return Of(run, [.. own, .. added], [.. run.Verdict.Thresholds, .. results]);
    }

    /// <summary>A result keeps a time series of all requests, but none of each step, which would not stay small.</summary>
    private static SlidingWindow? WindowsFromTimeline(Threshold threshold, RunRecord run)
    {
        if (threshold.Window is not { } length)
        {
            return null;
        }

        if (threshold.Step is not null || run.Timeline.Any(point => point.End - point.Start > length * 1.5))
        {
            throw new BotArmyException(
                ErrorId.InvalidThreshold,
                $"Threshold '{threshold.Text}': the result has no time series fine enough for these windows. "
                + "Give the threshold to Start-BotArmy, which follows it through the run.");
        }

        var window = new SlidingWindow(threshold);
        foreach (var point in run.Timeline.Where(point => point.Start >= run.WarmUp))
        {
            window.Add(point.Start, point.End, DataOf(point, run.LoadTime));
        }

        return window;
    }

    private static ThresholdData DataOf(TimelinePoint point, TimeSpan loadTime) => new(
        point.Requests,
        null,
        point.Deaths,
        point.BotsStarted,
        point.Dropped,
        Math.Max(0, (Clock.Earlier(point.End, loadTime) - point.Start).TotalSeconds))
    {
        Lag = point.Blocking,
        LongestLag = point.Lag,
    };
}
