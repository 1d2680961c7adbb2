using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;

namespace BotArmy.Reporting.Telemetry;

/// <summary>
/// A metric that Prometheus and OpenTelemetry both get. It is read from a result, so a step pays nothing for it.
/// </summary>
/// <param name="Name">
/// As OpenTelemetry has it. Dashboards and alerts are built on these names, so none is ever changed.
/// </param>
/// <param name="IsTotal">It only ever grows.</param>
internal sealed record MetricFamily(string Name, bool IsTotal, string Help, Func<BotResult, IEnumerable<Sample>> Read)
{
    public static IReadOnlyList<MetricFamily> All { get; } =
    [
        new("botarmy.bots", false, "Bots alive.", Alive),
        new("botarmy.bots.started", true, "Bots started.", run => [new(run.BotsStarted)]),
        new("botarmy.bots.died", true, "Bots that died of an error.", run => [new(run.Record.Totals.Deaths)]),
        new("botarmy.arrivals.dropped", true, "Arrivals that were not made.", run => [new(run.Dropped)]),
        new("botarmy.steps", true, "Steps that ended, by outcome.", run => StepsOf(run).SelectMany(Outcomes)),
        new("botarmy.responses", true, "Requests that ended, by status.", run => run.Steps.SelectMany(Statuses)),
        new("botarmy.sent", true, "What requests sent.", run => Sizes(run, step => step.BytesSent)) { Unit = Bytes },
        new("botarmy.received", true, "What came back.", run => Sizes(run, row => row.BytesReceived)) { Unit = Bytes },
        new("botarmy.metric.value", false, "A custom counter's total, or a gauge's latest value.", Readings),
        new("botarmy.threshold.passed", false, "1 while a threshold holds, or else 0.", Thresholds),
        new("botarmy.passed", false, "1 while the run passes, or else 0.", run => [new(run.Passed ? 1 : 0)]),
        new("botarmy.generator.cpu", true, "Processor time that the generator used.", Processor) { Unit = Seconds },
    ];

    /// <summary>As OpenTelemetry writes it, and as the end of a name for Prometheus.</summary>
    public (string? Symbol, string? Suffix) Unit { get; private init; }

    private static (string, string) Seconds => ("s", "_seconds");

    private static (string, string) Bytes => ("By", "_bytes");

    /// <summary>All that has durations: the steps of the load, whole passes, and custom timings.</summary>
    public static IEnumerable<BotStep> StepsOf(BotResult result) =>
    [
        .. result.Steps,
        result.Iteration,
        .. result.Record.Totals.Steps.Where(step => step.Key.Kind == BotStepKind.Timing)
            .GroupBy(step => step.Key.Name, step => step.Value)
            .Select(timing => StepStats.Sum(timing).ToStep(timing.Key, BotStepKind.Timing, result.Record.LoadTime)),
    ];

    public static (string, string)[] LabelsOf(BotStep step) => [("step", step.Name), ("kind", step.Kind.ToString())];

    private static Sample[] Alive(BotResult result) =>
        [new(!result.IsComplete && result.Record.Timeline is [.., var last] ? last.Bots : 0)];

    private static Sample[] Processor(BotResult result) => [new(result.Record.Totals.Process.Processor)];

    private static Sample[] Outcomes(BotStep step) =>
    [
        new(step.Succeeded, [.. LabelsOf(step), ("outcome", nameof(BtOutcome.Succeed))]),
        new(step.Failed, [.. LabelsOf(step), ("outcome", nameof(BtOutcome.Fail))]),
        new(step.Errors, [.. LabelsOf(step), ("outcome", nameof(BtOutcome.Error))]),
    ];

    private static IEnumerable<Sample> Statuses(BotStep step) =>
        step.Statuses.Select(status => new Sample(status.Value, ("step", step.Name), ("status", status.Key)));

    private static IEnumerable<Sample> Sizes(BotResult result, Func<BotStep, long> size) =>
        result.Steps.Where(step => step.AllPhases.Count > 0)
            .Select(step => new Sample(size(step), ("step", step.Name)));

    private static IEnumerable<Sample> Readings(BotResult result) => result.Metrics
        .Where(metric => metric.Kind != BotStepKind.Timing)
        .Select(metric => new Sample(metric.Value, ("metric", metric.Name), ("kind", metric.Kind.ToString())));

    private static IEnumerable<Sample> Thresholds(BotResult result) => result.Thresholds
        .DistinctBy(threshold => threshold.Expression)
        .Select(threshold => new Sample(threshold.Passed ? 1 : 0, ("threshold", threshold.Expression)));
}
