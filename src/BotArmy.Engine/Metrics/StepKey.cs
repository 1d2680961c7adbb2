namespace BotArmy.Engine.Metrics;

/// <summary>What identifies a step, in any process.</summary>
/// <param name="Tree">The place in the plan of the tree that it was measured in.</param>
public readonly record struct StepKey(string Name, BotStepKind Kind, Phase Phase = Phase.Load, int Tree = 0)
{
    public const string IterationName = "Iteration";

    public static readonly StepKey WorkerWait = new("Waiting for a worker", BotStepKind.Lag);
    public static readonly StepKey TimerLag = new("Timer lag", BotStepKind.Lag);

    public bool IsMetric => Kind is BotStepKind.Counter or BotStepKind.Gauge or BotStepKind.Timing;

    /// <summary>Whether it is a row of a result's Steps or HookSteps.</summary>
    public bool IsRow => !IsMetric && Kind is not (BotStepKind.Iteration or BotStepKind.Lag);
}
