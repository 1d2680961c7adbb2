using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;

namespace BotArmy.Reporting.Telemetry;

/// <summary>Durations that Prometheus gets as histograms, and OpenTelemetry as recent percentiles.</summary>
/// <param name="Name">Followed by ".latency" for OpenTelemetry, and by "_duration_seconds" for Prometheus.</param>
internal sealed record DurationFamily(
    string Name, string Help, Func<BotResult, IEnumerable<(Histogram Durations, (string, string)[] Labels)>> Read)
{
    public static IReadOnlyList<DurationFamily> All { get; } =
    [
        new("botarmy.step", "How long steps took", Steps),
        new("botarmy.phase", "How long the phases of requests took", Phases),
    ];

    private static IEnumerable<(Histogram, (string, string)[])> Steps(BotResult result) =>
        MetricFamily.StepsOf(result).Select(step => (step.Tally.Durations, MetricFamily.LabelsOf(step)));

    private static IEnumerable<(Histogram, (string, string)[])> Phases(BotResult result) =>
        from step in result.Steps
        from phase in Enum.GetValues<RequestPhase>()
        let durations = step.Tally.Details?[phase]
        where durations?.Count > 0
        select (durations, new[] { ("step", step.Name), ("phase", phase.ToString()) });
}
