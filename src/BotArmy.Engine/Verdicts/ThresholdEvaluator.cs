using BotArmy.Core.Text;
using BotArmy.Core.Trees;
using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Verdicts;

/// <summary>Holds measurements against thresholds and the default rules.</summary>
internal static class ThresholdEvaluator
{
    private const double MostFailedPercent = 1;

    // A percentile or a share of fewer samples than this is too unsteady to stop a run for.
    private const int EnoughToAbort = 10;

    /// <param name="window">The threshold's windows, if it has them. A run shorter than one is judged whole.</param>
    public static BotThresholdResult Evaluate(Threshold threshold, Measurements measured, double seconds, SlidingWindow? window)
    {
        var data = threshold.Select(measured, seconds);
        var unit = threshold.UnitOf(data);
        if (!threshold.HasData(data) || threshold.Read(data) is not { } actual)
        {
            return new(threshold.Text, false, null, unit, $"no data: {WhyNoData(threshold, data, measured)}");
        }

        if (window?.Worst is not { } worst)
        {
            return Result(threshold.Accepts(actual, data), actual, "");
        }

        var when = $" from {Figures.Elapsed(worst.Start)} to {Figures.Elapsed(worst.End)}";
        return Result(worst.Passed, worst.Actual, when);

        BotThresholdResult Result(bool passed, double value, string period)
        {
            var culprit = !passed && threshold.Metric == Metric.Lag ? LagRule.Culprit(measured) : "";
            return new(threshold.Text, passed, value, unit, $"was {Show(value, unit)}{period}{culprit}");
        }
    }

    /// <summary>Whether a failing threshold is reason to stop now. One that only needs more time, or more samples, is not.</summary>
    public static bool IsGroundsToAbort(Threshold threshold, Measurements measured, SlidingWindow? window) =>
        window is not null ? window.Worst is { Passed: false }
        : threshold.IsUpperBound && threshold.Select(measured, 0) is var data && threshold switch
        {
            { Metric: Metric.Errors or Metric.Dropped } => true,
            { Metric: Metric.Lag } => threshold.Unit != "%" || LagRule.IsEnoughToAbort(measured),
            { Metric: Metric.Mean or Metric.Percentile or Metric.Min or Metric.Rate } or { Unit: "%" } =>
                data.Tally.Count >= EnoughToAbort,
            _ => data.Tally.Count > 0,
        };

    /// <summary>
    /// The default rules that the measurements break: no bot dies, and under 1% of requests and connections
    /// fail. A threshold on errors or on failures takes that rule's place for the steps that it covers.
    /// One on lag takes the place of <see cref="LagRule"/>.
    /// </summary>
    public static IEnumerable<string> BrokenDefaults(
        IReadOnlyList<Threshold> thresholds, Measurements measured, bool toAbort = false)
    {
        var deaths = measured.Errors
            .Where(error => error.Key is { Outcome: BtOutcome.Error, Phase: not (Phase.Setup or Phase.Teardown) } key
                && !IsReplaced(Metric.Errors, key.Step) && !IsInCoveredGroup(error.Value.Path))
            .Sum(error => error.Value.Count);
        if (deaths > 0)
        {
            yield return $"{Figures.Count(deaths, "bot")} died of an error";
        }

        var connects = measured.Total(IsJudgedConnect);
        var requests = measured.Total(key => IsJudgedConnect(key)
            || (key is { Kind: BotStepKind.Request, Phase: Phase.Load } && !IsReplaced(Metric.Failures, key.Name)));
        var failed = requests.NotExemptFailures;
        var judged = requests.NotExempt;
        if (failed > 0 && failed * 100.0 >= MostFailedPercent * judged && (!toAbort || judged >= EnoughToAbort))
        {
            var what = connects.Count > 0 ? "requests and connections" : "requests";
            yield return $"{Figures.Percent(failed, judged)} of {what} failed "
                + $"({Figures.Number(failed)} of {Figures.Number(judged)}); the limit is {MostFailedPercent}%";
        }
        else if (!toAbort && connects.Count > 0 && connects.Failed + connects.Errors == connects.Count)
        {
            yield return $"none of {Figures.Count(connects.Count, "connection")} could be opened";
        }

        if (!thresholds.Any(each => each.Metric == Metric.Lag) && LagRule.Broken(measured, toAbort) is { } lag)
        {
            yield return lag;
        }

        // A threshold that names no step covers requests only, so it does not speak for connections.
        bool IsJudgedConnect(StepKey key) => key is { Kind: BotStepKind.Connect, Phase: Phase.Load }
            && !thresholds.Any(threshold => threshold.Metric == Metric.Failures && threshold.Names(key.Name));

        bool IsReplaced(Metric metric, string step) =>
            thresholds.Any(threshold => threshold.Metric == metric && (threshold.Step is null || threshold.Names(step)));

        bool IsInCoveredGroup(string path) =>
            path.Split(TreeOutline.Separator).Any(group => IsReplaced(Metric.Errors, group));
    }

    private static string Show(double actual, string unit) =>
        unit == "ms" ? Figures.Milliseconds(actual) : Figures.Number(actual) + unit;

    private static string WhyNoData(Threshold threshold, ThresholdData data, Measurements measured)
    {
        if (threshold.Metric == Metric.Lag)
        {
            return threshold.HasData(data) ? "the result holds no measure of the bots' time" : "no bot ran";
        }

        if (data.Tally.Count > 0)
        {
            return data.Kind is null ? "only a counter or a gauge has a value" : "only a timing has percentiles";
        }

        if (threshold.Step is not { } step)
        {
            return threshold.Metric is Metric.Errors or Metric.Dropped
                ? "no bot ran"
                : "no request was made. To judge an action, name it, as in 'Log in: p95 < 1s'";
        }

        var near = Spelling.Near(step, measured.Steps.Keys.Select(key => key.Name));
        return $"no step named '{step}' ran" + (near is null ? "" : $". Did you mean '{near}'?");
    }
}
