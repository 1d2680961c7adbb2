using BotArmy.Engine.Results;

namespace BotArmy;

/// <summary>Which nodes of a run's trees the bots came to.</summary>
public sealed class BotCoverage
{
    internal BotCoverage(RunRecord run)
    {
        var reached = run.Trees.Select(tree => new bool[tree.Outline.Nodes.Count]).ToArray();
        foreach (var (tree, visited) in run.Totals.Nodes.Keys)
        {
            for (var node = visited; node >= 0 && !reached[tree][node]; node = run.Trees[tree].Outline.Nodes[node].Parent)
            {
                reached[tree][node] = true;
            }
        }

        Total = reached.Sum(nodes => nodes.Length);
        Unreached =
        [
            .. run.Trees.SelectMany((tree, place) => Enumerable.Range(0, reached[place].Length)
                .Where(node => !reached[place][node])
                .Select(node => new BotUnreachedNode(tree, node))),
        ];
    }

    /// <summary>The nodes that no bot reached, from the top down.</summary>
    public ReadOnlyCollection<BotUnreachedNode> Unreached { get; }

    public int Reached => Total - Unreached.Count;

    public int Total { get; }

    public double Percent => Total > 0 ? 100.0 * Reached / Total : 0;

    public override string ToString() =>
        $"{Reached} of {Total} nodes reached"
        + (Unreached.Count > 0 ? $"; not {string.Join(", ", Unreached.Take(5))}" : "")
        + (Unreached.Count > 5 ? ", ..." : "");
}
