using BotArmy.Core.Trees;

namespace BotArmy.Features.Walks;

/// <summary>
/// The edges of one model that the bots of one run have taken, and the way to those that they have not.
/// </summary>
internal sealed class EdgeCoverage(WalkModel model)
{
    // An option that leads to nothing new is as good as never drawn, yet stays open to a replay that dictates it.
    private const double Unwanted = 1e-9;

    private readonly Lock gate = new();
    private readonly bool[] taken = new bool[model.Edges.Count];

    // No untaken edge can be reached from these. Edges are never given back, so that stays true.
    private readonly bool[] exhausted = new bool[model.States.Count];
    private readonly long[] seenInSearch = new long[model.States.Count];
    private readonly List<(int State, int FirstOption)> frontier = [];
    private double[] totals = [];
    private long search;

    public WalkEdge[] Untaken => [.. model.Edges.Where((_, edge) => !taken[edge])];

    public void Take(WalkOption option)
    {
        // Read first, so that cores do not fight over a cache line that no longer changes.
        if (IsUntaken(option))
        {
            taken[option.Edge] = true;
        }
    }

    /// <summary>Takes an untaken edge from here, or else the first edge of a shortest path to one.</summary>
    /// <returns>Null if none can be reached.</returns>
    public WalkOption? Explore(int state, Cursor cursor)
    {
        if (exhausted[state])
        {
            return null;
        }

        lock (gate)
        {
            var options = model.OptionsFrom(state);
            var towardUntaken = -1;
            if (!HasUntaken(state) && (towardUntaken = Search(state)) < 0)
            {
                return null;
            }

            totals = totals.Length < options.Length ? new double[options.Length] : totals;
            var total = 0.0;
            for (var index = 0; index < options.Length; index++)
            {
                total += index == towardUntaken || IsUntaken(options[index]) ? 1 : Unwanted;
                totals[index] = total;
            }

            var chosen = options[options.Length == 1 ? 0 : cursor.Choose(totals.AsSpan(0, options.Length))];
            Take(chosen);
            return chosen;
        }
    }

    private bool IsUntaken(WalkOption option) => option != WalkOption.Stop && !taken[option.Edge];

    private bool HasUntaken(int state)
    {
        foreach (var option in model.OptionsFrom(state))
        {
            if (IsUntaken(option))
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>The option of the state that leads soonest to an untaken edge, or -1.</returns>
    private int Search(int from)
    {
        frontier.Clear();
        frontier.Add((from, -1));
        seenInSearch[from] = ++search;
        for (var next = 0; next < frontier.Count; next++)
        {
            var (state, firstOption) = frontier[next];
            if (HasUntaken(state))
            {
                return firstOption;
            }

            var options = model.OptionsFrom(state);
            for (var index = 0; index < options.Length; index++)
            {
                var to = options[index].To;
                if (to >= 0 && seenInSearch[to] != search && !exhausted[to] && !model.IsEnd(to))
                {
                    seenInSearch[to] = search;
                    frontier.Add((to, firstOption < 0 ? index : firstOption));
                }
            }
        }

        foreach (var (state, _) in frontier)
        {
            exhausted[state] = true;
        }

        return -1;
    }
}
