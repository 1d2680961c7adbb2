using BotArmy.Engine.Results;

namespace BotArmy;

/// <summary>One period of a run. A step counts in the period in which it ended.</summary>
public sealed class BotInterval
{
    private readonly TimelinePoint point;

    internal BotInterval(TimelinePoint point) => this.point = point;

    /// <summary>Counted from the start of the load.</summary>
    public TimeSpan Start => point.Start;

    public TimeSpan End => point.End;

    /// <summary>How many bots were alive at its end.</summary>
    public int Bots => point.Bots;

    /// <summary>All requests together.</summary>
    public BotStep Requests => field ??= new BotStep("Requests", BotStepKind.Request, point.Requests, End - Start);

    /// <summary>All other actions together.</summary>
    public BotStep Actions => field ??= new BotStep("Actions", BotStepKind.Action, point.Actions, End - Start);

    /// <summary>How many bots died.</summary>
    public long Errors => point.Deaths;

    public long Dropped => point.Dropped;

    /// <summary>The mean of each monitor and gauge that got a value in the period, by name.</summary>
    public ReadOnlyDictionary<string, double> Gauges =>
        field ??= new(point.Gauges.ToDictionary(gauge => gauge.Key, gauge => gauge.Value.Sum / gauge.Value.Count));
}
