using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Solo;

/// <summary>
/// Warns of steps that failed with a cause in a tree that succeeded, where nothing in it expects a failure.
/// </summary>
internal static class IgnoredFailures
{
    private const int MostWarnings = 5;

    public static IEnumerable<string> Warnings(SoloControl control, CompiledTree tree, Measurements measured) =>
        control.Failures
            .Where(failure => !IsExpected(failure.Key.Step, failure.Key.Node, tree, measured))
            .DistinctBy(failure => failure.Key.Step)
            .Take(MostWarnings)
            .Select(failure => $"'{failure.Key.Step}' failed ({failure.Value}), and yet the tree succeeded: "
                + "New-BtRepeat and scripts go on after a failure. "
                + "Add -Strict to fail on it, or -ExpectStatus if the status is right.");

    private static bool IsExpected(string step, int node, CompiledTree tree, Measurements measured)
    {
        // A script that makes a step of its own may try it again, as New-BtRetry does.
        var mayRetry = tree[node].Node.Name != step;
        for (node = tree[node].Parent; node >= 0; node = tree[node].Parent)
        {
            if (tree[node].Node is not (SequenceNode or RandomNode or TimeoutNode or PaceNode or RetryNode
                or RepeatCountNode or RepeatForNode or BackgroundNode or ParallelNode))
            {
                return true;
            }

            mayRetry |= tree[node].Node is RetryNode;
        }

        return mayRetry && measured.Total(key => key.Name == step) is var runs && runs.Count > runs.Failed;
    }
}
