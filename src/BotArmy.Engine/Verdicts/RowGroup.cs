using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Verdicts;

/// <summary>Rows that a threshold takes together.</summary>
/// <param name="Kind">That of all its rows, or null for the matches of a pattern.</param>
/// <param name="MetricKind">Counter or Gauge, if one of the rows is.</param>
public sealed record RowGroup(BotStepKind? Kind, StepStats Tally, BotStepKind? MetricKind)
{
    public static RowGroup Empty => new(null, new StepStats(), null);

    /// <summary>Counter or Gauge if the tally holds their readings, and no durations.</summary>
    public BotStepKind? ValueKind => Tally.Durations.Count == 0 ? MetricKind : null;

    public static RowGroup Of(BotStepKind? group, BotStepKind row, StepStats tally) =>
        new(group, tally, row is BotStepKind.Counter or BotStepKind.Gauge ? row : null);

    /// <summary>Adds up the parts of each kind.</summary>
    public static RowGroup[] Merge(IEnumerable<RowGroup> parts) =>
    [
        .. parts.GroupBy(part => part.Kind).OrderBy(same => same.Key).Select(same => new RowGroup(
            same.Key, StepStats.Sum(same.Select(part => part.Tally)), same.Min(part => part.MetricKind))),
    ];
}
