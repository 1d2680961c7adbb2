using BotArmy.Engine.Metrics;

namespace BotArmy;

/// <summary>A step of a hook, which is no part of the load.</summary>
public sealed class BotHookStep : BotStep
{
    internal BotHookStep(Phase phase, string name, BotStepKind kind, StepStats stats, TimeSpan period)
        : base(name, kind, stats, period) => Hook = phase.ToString();

    /// <summary>Setup, OnStart, OnStop or Teardown; or Login, for the requests that get a token.</summary>
    public string Hook { get; }
}
