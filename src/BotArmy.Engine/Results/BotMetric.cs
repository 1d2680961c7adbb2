using BotArmy.Engine.Metrics;

namespace BotArmy;

/// <summary>A counter, a gauge or a timing. A timing's figures are milliseconds.</summary>
public sealed class BotMetric
{
    private readonly BotStep? timing;
    private readonly MetricValues readings;

    internal BotMetric(string name, BotStepKind kind, StepStats stats, TimeSpan period)
    {
        Name = name;
        Kind = kind;
        Count = stats.Count;
        readings = stats.Readings;
        timing = kind == BotStepKind.Timing ? new BotStep(name, kind, stats, period) : null;
        Rate = period > TimeSpan.Zero ? (kind == BotStepKind.Counter ? Value : Count) / period.TotalSeconds : 0;
    }

    public string Name { get; }

    public BotStepKind Kind { get; }

    /// <summary>A counter's total, a gauge's latest value, or a timing's mean.</summary>
    public double Value => timing?.Mean ?? (Kind == BotStepKind.Gauge ? readings.Last : readings.Sum);

    /// <summary>How many times it was recorded.</summary>
    public long Count { get; }

    /// <summary>A counter's total, or else the count, for each second of load.</summary>
    public double Rate { get; }

    public double Min => timing?.Min ?? readings.Min;

    public double Mean => timing?.Mean ?? (readings.Sum / Count);

    public double? P50 => timing?.P50;

    public double? P90 => timing?.P90;

    public double? P95 => timing?.P95;

    public double? P99 => timing?.P99;

    public double? P999 => timing?.P999;

    public double Max => timing?.Max ?? readings.Max;

    public override string ToString() => Name;
}
