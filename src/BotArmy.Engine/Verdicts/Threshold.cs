using System.IO.Enumeration;
using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Verdicts;

/// <summary>One rule of a verdict: [step:] metric op value [over window].</summary>
/// <param name="Step">A step's or a custom metric's name, with wildcards. Null for all requests.</param>
/// <param name="Limit">In <paramref name="Unit"/>.</param>
/// <param name="Unit">"ms", "%", or "" for a bare number.</param>
public sealed record Threshold(string Text, string? Step, Metric Metric, string Operator, double Limit, string Unit)
{
    public double Percent { get; init; }

    public TimeSpan? Window { get; init; }

    public bool IsDuration => Metric is Metric.Min or Metric.Mean or Metric.Percentile or Metric.Max;

    public bool IsUpperBound => Operator is "<" or "<=" || (Operator is "==" && Limit == 0);

    public bool Names(string step) => Step is not null
        && (step.Equals(Step, StringComparison.OrdinalIgnoreCase) || FileSystemName.MatchesSimpleExpression(Step, step));

    public ThresholdData Select(Measurements measured, double seconds)
    {
        var keys = measured.Steps.Keys.Where(Covers).ToHashSet();

        // An action and the request that it makes may share a name. They are one event, to be counted once.
        var requests = keys.Where(key => key.Kind == BotStepKind.Request).Select(key => key.Name).ToHashSet();
        keys.RemoveWhere(key => key.Kind != BotStepKind.Request && requests.Contains(key.Name));
        var stats = measured.Total(keys.Contains);
        var kind = keys.Select(key => (BotStepKind?)key.Kind)
            .FirstOrDefault(kind => kind is BotStepKind.Counter or BotStepKind.Gauge && stats.Durations.Count == 0);
        var deaths = Step is null ? measured.Deaths : stats.Errors;
        return new ThresholdData(stats, kind, deaths, measured.BotsStarted.Values.Sum(), measured.Dropped, seconds)
        {
            Lag = measured.Lag,
            LongestLag = Metric == Metric.Lag ? measured.Total(BotStepKind.Lag).Durations.Max : TimeSpan.Zero,
        };
    }

    /// <returns>The actual value, or null if the evidence has nothing to say.</returns>
    public double? Read(ThresholdData data)
    {
        var stats = data.Tally;
        var readings = data.Tally.Readings;
        var amount = data.Kind == BotStepKind.Counter ? readings.Sum : stats.Count;
        return Metric switch
        {
            Metric.Errors => Share(data.Deaths, Step is null ? data.Bots : stats.Count),
            Metric.Dropped => Share(data.Dropped, data.Dropped + data.Bots),
            Metric.Lag => Unit == "%" ? data.Lag.Percent : data.LongestLag.TotalMilliseconds,
            Metric.Count => amount,
            Metric.Rate => data.Seconds > 0 ? amount / data.Seconds : null,
            _ when stats.Count == 0 => null,

            // Exempt requests count when there are no others, or the threshold would pass without judging anything.
            Metric.Failures when Step is null && stats.NotExempt > 0 =>
                Share(stats.NotExemptFailures, stats.NotExempt),
            Metric.Failures => Share(stats.Failed + stats.Errors, stats.Count),
            Metric.Value => data.Kind is null ? null : data.Kind == BotStepKind.Gauge ? readings.Last : amount,
            Metric.Min => data.Kind is null ? stats.Durations.Min.TotalMilliseconds : readings.Min,
            Metric.Mean => data.Kind is null ? stats.Durations.Mean.TotalMilliseconds : readings.Sum / readings.Count,
            Metric.Max => data.Kind is null ? stats.Durations.Max.TotalMilliseconds : readings.Max,
            _ => data.Kind is null ? stats.Durations.Percentile(Percent).TotalMilliseconds : null,
        };
    }

    /// <summary>Whether anything that the threshold is about happened at all.</summary>
    public bool HasData(ThresholdData data) =>
        Step is null && Metric is Metric.Errors or Metric.Dropped or Metric.Lag
            ? data.Seconds > 0 || data.Bots > 0
            : data.Tally.Count > 0;

    public bool Accepts(double actual, ThresholdData data)
    {
        // A bare number is seconds against a duration, as everywhere, and itself against a gauge.
        var limit = IsDuration && Unit == "" && data.Kind is null ? Limit * 1000 : Limit;
        return Operator switch
        {
            "<" => actual < limit,
            "<=" => actual <= limit,
            ">" => actual > limit,
            ">=" => actual >= limit,
            "==" => actual == limit,
            _ => actual != limit,
        };
    }

    public string UnitOf(ThresholdData data) =>
        IsDuration && data.Kind is null ? "ms"
        : Metric == Metric.Rate ? "/s"
        : Unit == "%" || Metric == Metric.Lag ? Unit : "";

    private bool Covers(StepKey key) => key switch
    {
        { IsMetric: true } => Names(key.Name),
        { Phase: not Phase.Load } => false,
        { Kind: BotStepKind.Iteration } => key.Name.Equals(Step, StringComparison.OrdinalIgnoreCase),
        _ => Step is null ? key.Kind == BotStepKind.Request : key.IsRow && Names(key.Name),
    };

    private double? Share(long part, long whole) => Unit != "%" ? part : whole > 0 ? 100.0 * part / whole : part > 0 ? 100 : 0;
}
