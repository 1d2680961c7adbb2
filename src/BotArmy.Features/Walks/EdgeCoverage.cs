using BotArmy.Core.Trees;

namespace BotArmy.Features.Walks;

/// <summary>
/// The edges of one model that the bots of one run have taken, and the way to those that they have not.
/// </summary>
internal sealed class EdgeCoverage(WalkModel model)
{
    // A way that leads to nothing new is as good as never drawn, yet stays open to a replay that dictates it.
    private const double Unwanted = 1e-9;

    private readonly Lock gate = new();
    private readonly bool[] taken = new bool[model.Edges.Count];

    // No untaken edge can be reached from these. Edges are never given back, so that stays true.
    private readonly bool[] spent = new bool[model.States.Count];
    private readonly long[] seenInSearch = new long[model.States.Count];
    private readonly List<(int State, int FirstWay)> frontier = [];
    private double[] totals = [];
    private long search;

    public WalkEdge[] Untaken => [.. model.Edges.Where((_, edge) => !taken[edge])];

    public void Take(WalkOption way)
    {
        // Read first, so that cores do not fight over a cache line that no longer changes.
        if (way != WalkOption.Stop && !taken[way.Edge])
        {
            taken[way.Edge] = true;
        }
    }

    /// <summary>Takes an untaken edge from here, or else the first edge of a shortest path to one.</summary>
    /// <returns>Null if none can be reached.</returns>
    public WalkOption? Explore(int state, Cursor cursor)
    {
        if (spent[state])
        {
            return null;
        }

        lock (gate)
        {
            var ways = model.WaysFrom(state);
            var heading = -1;
            if (!HasUntaken(state) && (heading = Search(state)) < 0)
            {
                return null;
            }

            totals = totals.Length < ways.Length ? new double[ways.Length] : totals;
            var total = 0.0;
            for (var way = 0; way < ways.Length; way++)
            {
                totals[way] = total += way == heading || IsUntaken(ways[way]) ? 1 : Unwanted;
            }

            var chosen = ways[ways.Length == 1 ? 0 : cursor.Choose(totals.AsSpan(0, ways.Length))];
            Take(chosen);
            return chosen;
        }
    }

    private bool IsUntaken(WalkOption way) => way != WalkOption.Stop && !taken[way.Edge];

    private bool HasUntaken(int state)
    {
        foreach (var way in model.WaysFrom(state))
        {
            if (IsUntaken(way))
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>The way out of the state that leads soonest to an untaken edge, or -1.</returns>
    private int Search(int from)
    {
        frontier.Clear();
        frontier.Add((from, -1));
        seenInSearch[from] = ++search;
        for (var next = 0; next < frontier.Count; next++)
        {
            var (state, firstWay) = frontier[next];
            if (HasUntaken(state))
            {
                return firstWay;
            }

            var ways = model.WaysFrom(state);
            for (var way = 0; way < ways.Length; way++)
            {
                if (ways[way].To is >= 0 and var to && seenInSearch[to] != search && !spent[to] && !model.IsEnd(to))
                {
                    seenInSearch[to] = search;
                    frontier.Add((to, firstWay < 0 ? way : firstWay));
                }
            }
        }

        foreach (var (state, _) in frontier)
        {
            spent[state] = true;
        }

        return -1;
    }
}
