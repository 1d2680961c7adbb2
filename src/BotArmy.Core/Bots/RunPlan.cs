using System.Collections.Immutable;

namespace BotArmy.Plugins;

/// <summary>What the bots of a run do, as data. How many there are, and when, is a load plan's matter.</summary>
public sealed record RunPlan(IReadOnlyList<PlannedTree> Trees, long Seed)
{
    public ImmutableDictionary<Phase, BtNode> Hooks { get; init; } = [];

    /// <summary>Runs after each action, and sees it as $Action.</summary>
    public Script? OnAction { get; init; }

    /// <summary>Waits pass at once.</summary>
    public bool SkipWait { get; init; }

    /// <summary>At most one of each type.</summary>
    public ImmutableList<IRunFeature> Features { get; init; } = [];

    /// <summary>Every node of the trees and the hooks, parents first.</summary>
    public IEnumerable<BtNode> Nodes =>
        Trees.Select(tree => tree.Root).Concat(Hooks.Values).SelectMany(root => root.Subtree);

    public T? Feature<T>()
        where T : class, IRunFeature => Features.OfType<T>().FirstOrDefault();

    /// <summary>A plan with this feature, in the place of the one of its type.</summary>
    public RunPlan With(IRunFeature feature) => this with
    {
        Features = Features.FindIndex(other => other.GetType() == feature.GetType()) is >= 0 and var index
            ? Features.SetItem(index, feature)
            : Features.Add(feature),
    };
}
