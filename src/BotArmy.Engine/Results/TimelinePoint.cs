using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Results;

/// <summary>One period of a run, with its start and end counted from the start of the load. It never changes.</summary>
/// <param name="Bots">Alive at the end.</param>
/// <param name="Lag">The longest that a timer was late, or a script waited for a worker.</param>
public sealed record TimelinePoint(
    TimeSpan Start,
    TimeSpan End,
    int Bots,
    long BotsStarted,
    long Deaths,
    long Dropped,
    StepStats Requests,
    StepStats Actions,
    TimeSpan Lag,
    ProcessUse Process)
{
    public const int MostGauges = 50;

    /// <summary>What blocked workers cost the bots.</summary>
    public LagStats Blocking { get; init; }

    /// <summary>The first gauges by name, of those that got a value in the period.</summary>
    public IReadOnlyDictionary<string, MetricValues> Gauges { get; init; } = SumGauges([]);

    public static TimelinePoint Of(TimeSpan start, TimeSpan end, int bots, Measurements measured) => new(
        start,
        end,
        bots,
        measured.BotsStarted.Values.Sum(),
        measured.Deaths,
        measured.Dropped,
        WithoutDetails(measured.Total(BotStepKind.Request)),
        StepStats.Sum([measured.Total(BotStepKind.Action), measured.Total(BotStepKind.Message)]),
        measured.Total(BotStepKind.Lag).Durations.Max,
        measured.Process)
    {
        Blocking = measured.Lag,
        Gauges = SumGauges(measured.Steps.Where(step => step.Key.Kind == BotStepKind.Gauge)
            .Select(step => KeyValuePair.Create(step.Key.Name, step.Value.Readings))),
    };

    public TimelinePoint Join(TimelinePoint next) => new(
        Start,
        next.End,
        next.Bots,
        BotsStarted + next.BotsStarted,
        Deaths + next.Deaths,
        Dropped + next.Dropped,
        StepStats.Sum([Requests, next.Requests]),
        StepStats.Sum([Actions, next.Actions]),
        Lag > next.Lag ? Lag : next.Lag,
        Process + next.Process)
    {
        Blocking = Blocking + next.Blocking,
        Gauges = SumGauges(Gauges.Concat(next.Gauges)),
    };

    /// <summary>With them, a result would be three times the size.</summary>
    private static StepStats WithoutDetails(StepStats requests)
    {
        requests.Details = null;
        return requests;
    }

    private static Dictionary<string, MetricValues> SumGauges(IEnumerable<KeyValuePair<string, MetricValues>> gauges) =>
        gauges.AggregateBy(gauge => gauge.Key, default(MetricValues), (sum, gauge) => sum + gauge.Value)
            .OrderBy(gauge => gauge.Key, StringComparer.Ordinal).Take(MostGauges).ToDictionary();
}
