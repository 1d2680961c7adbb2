using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Comparing;

/// <summary>The steps and timings of a run's load, without its warm-up.</summary>
internal sealed class JudgedSteps(BotResult result)
{
    private readonly ILookup<StepKey, StepStats> stats = result.Record.Judged.Steps
        .Where(step => step.Key.Phase == Phase.Load)
        .ToLookup(step => step.Key with { Tree = 0 }, step => step.Value);

    /// <summary>In the result's own order.</summary>
    public IEnumerable<StepKey> Keys => result.Steps.Select(step => new StepKey(step.Name, step.Kind))
        .Concat(result.Metrics.Select(metric => new StepKey(metric.Name, BotStepKind.Timing)).Distinct())
        .Where(Has);

    public bool Has(StepKey key) => stats[key].Any(each => each.Count > 0);

    public BotStep Step(StepKey key) => new(key.Name, key.Kind, StepStats.Sum(stats[key]), result.Record.JudgedTime);

    public BotStep Total(string name, BotStepKind kind) =>
        new(name, kind, result.Record.Judged.Total(kind), result.Record.JudgedTime);
}
