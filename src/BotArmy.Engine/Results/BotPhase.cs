using BotArmy.Core.Text;
using BotArmy.Engine.Metrics;

namespace BotArmy;

/// <summary>One part of the time of a step's requests, in milliseconds.</summary>
public sealed class BotPhase
{
    private readonly BotStep times;

    internal BotPhase(RequestPhase phase, Histogram durations) =>
        times = new BotStep(phase.ToString(), BotStepKind.Timing, new StepStats { Durations = durations }, default);

    public string Name => times.Name;

    /// <summary>How many requests completed this phase.</summary>
    public long Count => times.Count;

    public double Min => times.Min;

    public double Mean => times.Mean;

    public double P50 => times.P50;

    public double P90 => times.P90;

    public double P95 => times.P95;

    public double P99 => times.P99;

    public double P999 => times.P999;

    public double Max => times.Max;

    public override string ToString() => Count == 0
        ? "none"
        : $"p50 {Figures.Milliseconds(P50)}, p95 {Figures.Milliseconds(P95)}, max {Figures.Milliseconds(Max)} "
            + $"({Figures.Count(Count, "request")})";
}
