using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Verdicts;

/// <summary>The part of some period's measurements that one threshold is about.</summary>
/// <param name="Rows">Each is judged by itself, and the worst decides.</param>
/// <param name="Deaths">Those that the threshold covers.</param>
/// <param name="Seconds">How much of the period the load was being made.</param>
public sealed record ThresholdData(IReadOnlyList<RowGroup> Rows, long Deaths, long Bots, long Dropped, double Seconds)
{
    public long BotsCarriedOver { get; init; }

    public LagStats Lag { get; init; }

    /// <summary>The longest that a timer was late, or a script waited for a worker.</summary>
    public TimeSpan LongestLag { get; init; }

    public static ThresholdData Of(Threshold threshold, Evidence run)
    {
        var measured = run.Judged;
        var rows = measured.Steps.Where(step => Selects(threshold, step.Key)).ToList();
        var requests = rows.Where(row => row.Key.Kind == BotStepKind.Request).Select(row => row.Key.Name).ToHashSet();
        return new ThresholdData(
            RowGroup.Merge(
                from row in rows
                from kind in GroupsOf(threshold, row.Key, requests)
                select RowGroup.Of(kind, row.Key.Kind, row.Value)),
            threshold.Metric == Metric.Errors
                ? Faults.Deaths(run).Where(threshold.Covers).Sum(death => death.Count)
                : 0,
            measured.BotsStarted.Values.Sum(),
            measured.Dropped,
            run.Seconds)
        {
            BotsCarriedOver = measured.BotsCarriedOver,
            Lag = measured.Lag,
            LongestLag = threshold.Metric == Metric.Lag ? measured.Total(BotStepKind.Lag).Durations.Max : TimeSpan.Zero,
        };
    }

    public static ThresholdData Sum(IReadOnlyCollection<ThresholdData> parts) => new(
        RowGroup.Merge(parts.SelectMany(part => part.Rows)),
        parts.Sum(part => part.Deaths),
        parts.Sum(part => part.Bots),
        parts.Sum(part => part.Dropped),
        parts.Sum(part => part.Seconds))
    {
        BotsCarriedOver = parts.Sum(part => part.BotsCarriedOver),
        Lag = parts.Aggregate(default(LagStats), (sum, part) => sum + part.Lag),
        LongestLag = parts.Max(part => part.LongestLag),
    };

    private static bool Selects(Threshold threshold, StepKey key) => key switch
    {
        { Kind: not BotStepKind.Request } when threshold.NeedsDetails => false,
        { IsMetric: true } => threshold.Names(key.Name),
        { Phase: Phase.OnStart or Phase.OnStop } =>
            threshold.Metric == Metric.Errors && key.IsRow && threshold.Names(key.Name),
        { Phase: not Phase.Load } => false,
        { Kind: BotStepKind.Iteration } => threshold.NamesPasses,
        _ => threshold.Step is null ? key.Kind == BotStepKind.Request : key.IsRow && threshold.Names(key.Name),
    };

    /// <summary>The rows of one name are judged each by itself, and the matches of a pattern together.</summary>
    private static BotStepKind?[] GroupsOf(
        Threshold threshold, StepKey row, HashSet<string> requests) => row.Kind switch
        {
            _ when !threshold.IsPattern => [row.Kind],

            // An action and its request that share a name are one event, to be counted once.
            not BotStepKind.Request when requests.Contains(row.Name) =>
                threshold.Metric is Metric.Count or Metric.Rate ? [] : [row.Kind],

            // The threshold takes the place of the rule on these, so other steps must not thin out their share.
            BotStepKind.Request or BotStepKind.Connect when threshold.Metric == Metric.Failures => [null, row.Kind],
            _ => [null],
        };
}
