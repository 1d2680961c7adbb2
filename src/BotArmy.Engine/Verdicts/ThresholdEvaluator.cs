using BotArmy.Core.Text;

namespace BotArmy.Engine.Verdicts;

/// <summary>Holds a run against one threshold, and says what was measured.</summary>
internal static class ThresholdEvaluator
{
    /// <param name="window">The threshold's windows, if it has them. A run shorter than one is judged whole.</param>
    public static BotThresholdResult Evaluate(Threshold threshold, Evidence run, SlidingWindow? window)
    {
        var data = ThresholdData.Of(threshold, run);
        data = data.Rows.Count == 0 && NeverRecorded(threshold, run) is { } none ? data with { Rows = [none] } : data;
        if (!HasData(threshold, data) || threshold.Read(data) is not { } whole)
        {
            var unit = threshold.UnitOf(data.Rows is [var first, ..] ? first : RowGroup.Empty);
            return new(threshold.Text, false, null, unit, $"no data: {WhyNoData(threshold, data, run)}");
        }

        var (reading, period) = window?.Worst is var (worst, start, end)
            ? (worst, $" from {Figures.Elapsed(start)} to {Figures.Elapsed(end)}")
            : (whole, "");
        var row = reading is { Passed: false, Row: { } kind } ? $" among rows of the kind {kind}" : "";
        var culprit = !reading.Passed && threshold.Metric == Metric.Lag ? LagRule.Culprit(run.Judged) : "";
        return new(
            threshold.Text, reading.Passed, reading.Actual, reading.Unit, $"was {Show(reading)}{row}{period}{culprit}");
    }

    /// <summary>Whether a failing threshold is reason to stop now. One that only needs more time, or more samples, is not.</summary>
    public static bool IsGroundsToAbort(Threshold threshold, Evidence run, SlidingWindow? window) =>
        window is not null ? window.Worst is { Reading.Passed: false }
        : threshold.IsUpperBound && threshold.Read(ThresholdData.Of(threshold, run)) is { } reading && threshold switch
        {
            { Metric: Metric.Errors or Metric.Dropped } => true,
            { Metric: Metric.Lag } => threshold.Unit != "%" || LagRule.IsEnoughToAbort(run.Judged),
            { Metric: Metric.Mean or Metric.Percentile or Metric.Min or Metric.Rate } or { Unit: "%" } =>
                reading.Samples >= Threshold.EnoughToAbort,
            _ => reading.Samples > 0,
        };

    /// <summary>Whether anything that the threshold is about happened at all.</summary>
    private static bool HasData(Threshold threshold, ThresholdData data) =>
        threshold is { Step: null, Metric: Metric.Errors or Metric.Dropped or Metric.Lag }
            ? data.Seconds > 0 || data.Bots > 0 || data.Deaths > 0
            : data.Rows.Count > 0 || data.Deaths > 0;

    /// <summary>
    /// An empty row, for a count of what the run has and never came to. Any other name may be a typo.
    /// </summary>
    private static RowGroup? NeverRecorded(Threshold threshold, Evidence run)
    {
        var nodes = run.Trees.SelectMany(tree => tree.Outline.Nodes);
        var declared = run.Totals.Declared.Where(step => threshold.Names(step.Name)).Select(step => step.Kind).ToList();
        var isKnown = threshold.Metric switch
        {
            Metric.Value => declared.Contains(BotStepKind.Counter),
            Metric.Count or Metric.Rate when threshold.Step is null =>
                nodes.Any(node => node.Kind is "Request" or "Form" or "Link")
                || run.Totals.Declared.Any(step => step.Kind == BotStepKind.Request),
            Metric.Count or Metric.Rate => declared.Count > 0
                || nodes.Any(node => node.Name != node.Kind && node.Kind != "Background" && threshold.Names(node.Name)),
            _ => false,
        };
        return isKnown ? RowGroup.Empty with { MetricKind = BotStepKind.Counter } : null;
    }

    private static string Show(Reading reading) =>
        reading.Unit == "ms" ? Figures.Milliseconds(reading.Actual) : Figures.Number(reading.Actual) + reading.Unit;

    private static string WhyNoData(Threshold threshold, ThresholdData data, Evidence run)
    {
        if (threshold.Metric == Metric.Lag)
        {
            return HasData(threshold, data) ? "the result holds no measure of the bots' time" : "no bot ran";
        }

        if (threshold.NeedsDetails && data.Rows is [{ Tally: { Count: > 0 } requests }, ..])
        {
            return requests.Details is null
                ? "the result holds no phases, statuses or sizes of these requests"
                : $"no request completed the phase {threshold.Phase}";
        }

        if (data.Rows is [{ Tally.Count: > 0 } rows, ..])
        {
            return rows.ValueKind is null ? "only a counter or a gauge has a value" : "only a timing has percentiles";
        }

        if (threshold.Step is not { } step)
        {
            return threshold.Metric is Metric.Errors or Metric.Dropped
                ? "no bot ran"
                : "no request was made. To judge an action, name it, as in 'Log in: p95 < 1s'";
        }

        if (threshold.NeedsDetails
            && run.Judged.Steps.Keys.Any(key => key.Phase == Phase.Load && threshold.Names(key.Name)))
        {
            return $"'{step}' is no request, and only requests have phases, statuses and sizes";
        }

        var near = Spelling.Near(step, run.Judged.Steps.Keys.Select(key => key.Name));
        return $"no step named '{step}' ran" + (near is null ? "" : $". Did you mean '{near}'?");
    }
}
