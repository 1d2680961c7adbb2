using BotArmy.Core.Trees;
using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Bots;

/// <summary>A compiled tree within one run, with the step that each of its nodes is counted as.</summary>
public sealed class RunTree
{
    private readonly Recorder recorder;
    private readonly Step?[] steps;

    public RunTree(BtNode root, int index, Phase phase, Recorder recorder)
    {
        Compiled = root.Compiled;
        Index = index;
        Phase = phase;
        this.recorder = recorder;
        Iteration = Step(StepKey.IterationName, BotStepKind.Iteration);
        steps = [.. Compiled.Nodes.Select(node => KindOf(node) is { } kind ? Step(node.Name, kind) : null)];
    }

    public CompiledTree Compiled { get; }

    /// <summary>The tree's place in the plan. It is 0 for a hook.</summary>
    public int Index { get; }

    public Phase Phase { get; }

    public Step Iteration { get; }

    public Step? StepOf(int node) => steps[node];

    /// <summary>A step that is no node: a request made by a script, a round trip, a custom metric.</summary>
    public Step Step(string name, BotStepKind kind) => recorder.Steps.Get(new StepKey(name, kind, Phase, Index));

    /// <summary>Adds to a counter, from any thread.</summary>
    public void Count(string counter, TimeSpan at, double amount = 1) =>
        recorder.Measure(Step(counter, BotStepKind.Counter), amount, at);

    private static BotStepKind? KindOf(BtNode node) =>
        node is Leaf leaf ? leaf.StepKind : node.GivenName is null ? null : BotStepKind.Group;
}
