using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Verdicts;

/// <summary>The part of some period's measurements that one threshold is about.</summary>
/// <param name="Kind">Counter or Gauge if the tally holds their readings.</param>
/// <param name="Deaths">Bots that died: all of them, or those that died in the threshold's steps.</param>
/// <param name="Seconds">How much of the period the load was being made.</param>
public sealed record ThresholdData(
    StepStats Tally, BotStepKind? Kind, long Deaths, long Bots, long Dropped, double Seconds)
{
    public LagStats Lag { get; init; }

    /// <summary>The longest that a timer was late, or a script waited for a worker.</summary>
    public TimeSpan LongestLag { get; init; }

    public static ThresholdData Sum(IReadOnlyCollection<ThresholdData> parts) => new(
        StepStats.Sum(parts.Select(part => part.Tally)),
        parts.Select(part => part.Kind).FirstOrDefault(kind => kind is not null),
        parts.Sum(part => part.Deaths),
        parts.Sum(part => part.Bots),
        parts.Sum(part => part.Dropped),
        parts.Sum(part => part.Seconds))
    {
        Lag = parts.Aggregate(default(LagStats), (sum, part) => sum + part.Lag),
        LongestLag = parts.Max(part => part.LongestLag),
    };
}
