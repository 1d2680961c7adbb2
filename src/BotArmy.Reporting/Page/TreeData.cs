using BotArmy.Core.Trees;
using BotArmy.Engine.Armies;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Reporting.Json;

namespace BotArmy.Reporting.Page;

/// <summary>One tree for the page. Each node's figures cover all that is below it.</summary>
internal static class TreeData
{
    private const int MostNodes = 2000;
    private const int LongestDetail = 200;

    public static void WriteMembers(Utf8JsonWriter json, BotResult result, int treeIndex, ArmyStatus? live)
    {
        var tree = result.Record.Trees[treeIndex];
        var nodes = tree.Outline.Nodes;
        var figures = Measure(result.Record.Totals, nodes, treeIndex, live);
        var shown = Shallowest(nodes);
        json.WriteString("name", tree.Name);
        json.WriteNumber("botsStarted", result.Record.Totals.BotsStarted.GetValueOrDefault(treeIndex));
        json.WriteNumber("size", nodes.Count);
        json.WriteNumber("reached", figures.Count(node => node.Runs + node.Bots > 0));
        json.WriteObjects("nodes", shown, index =>
        {
            var node = nodes[index];
            var (runs, steps, bots) = figures[index];
            json.WriteString("name", node.Name);
            json.WriteString("kind", node.Kind);
            json.WriteString("detail", node.Detail.AsSpan(0, Math.Min(node.Detail.Length, LongestDetail)));
            json.WriteNumber("parent", node.Parent < 0 ? -1 : Array.BinarySearch(shown, node.Parent));
            json.WriteNumber("runs", runs);
            json.WriteNumber("steps", steps.Count);
            json.WriteNumber("failed", steps.Failed);
            json.WriteFigure("mean", steps.Count > 0 ? Math.Round(steps.Milliseconds / steps.Count, 4) : null);
            json.WriteNumber("bots", bots);
        });
    }

    /// <summary>
    /// Only steps count toward failures and latency: a wait is meant to be long, and a chance to fail.
    /// </summary>
    private static (long Runs, VisitStats Steps, long Bots)[] Measure(
        Measurements totals, IReadOnlyList<NodeOutline> nodes, int treeIndex, ArmyStatus? live)
    {
        var stepNames = totals.Steps.Keys
            .Where(key => key.Tree == treeIndex)
            .Where(key => key is { IsRow: true, Phase: Phase.Load, Kind: not BotStepKind.Group })
            .Select(key => key.Name)
            .ToHashSet();
        var figures = new (long Runs, VisitStats Steps, long Bots)[nodes.Count];
        for (var index = nodes.Count - 1; index >= 0; index--)
        {
            var key = new NodeKey(treeIndex, index);
            var node = nodes[index];
            var own = totals.Nodes.GetValueOrDefault(key);
            var here = live?.Positions.GetValueOrDefault(key) ?? 0;
            Add(index, (own.Count, stepNames.Contains(node.Name) ? own : default, here));
            if (node.Parent >= 0)
            {
                Add(node.Parent, figures[index]);
            }
        }

        return figures;

        void Add(int index, (long Runs, VisitStats Steps, long Bots) more)
        {
            ref var sum = ref figures[index];
            sum = (sum.Runs + more.Runs, sum.Steps + more.Steps, sum.Bots + more.Bots);
        }
    }

    /// <returns>The indexes of the nodes to draw, in rising order. Each one's parent is among them.</returns>
    private static int[] Shallowest(IReadOnlyList<NodeOutline> nodes)
    {
        var depths = new int[nodes.Count];
        for (var index = 1; index < nodes.Count; index++)
        {
            depths[index] = depths[nodes[index].Parent] + 1;
        }

        return [.. Enumerable.Range(0, nodes.Count).OrderBy(index => depths[index]).Take(MostNodes).Order()];
    }
}
