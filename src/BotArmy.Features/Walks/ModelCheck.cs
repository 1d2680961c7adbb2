using BotArmy.Core.Text;

namespace BotArmy.Features.Walks;

/// <summary>Finds what is likely to be a mistake in a model, before any bot walks it.</summary>
internal static class ModelCheck
{
    /// <param name="hasAction">Whether a state has an action, or was deliberately given none.</param>
    /// <returns>A line for each kind of flaw.</returns>
    public static IEnumerable<string> Flaws(WalkModel model, Func<int, bool> hasAction)
    {
        var all = Enumerable.Range(0, model.States.Count).ToArray();
        var reached = Reach([model.Start], state => Successors(model, state));
        var idle = all.Where(state => !hasAction(state)).ToLookup(state => model.States[state].IsRequest);
        (string What, IEnumerable<int> States)[] flaws =
        [
            ("States with no action, which bots only pass through",
                idle[false].Where(state => model.States[state] is { IsMarkedStart: false, IsMarkedEnd: false })),
            ("Requests that are not GET or HEAD, and are sent only if -Action gives them an action", idle[true]),
            ($"Unreachable from '{model.States[model.Start].Name}'", all.Where(state => !reached.Contains(state))),
            (model.HasEnd ? "Traps, from which no end can be reached" : "Traps, with no way back (use -End for an end)",
                Traps(model, [.. all.Where(reached.Contains)])),
        ];
        return flaws.Select(flaw => (flaw.What, States: flaw.States.ToArray()))
            .Where(flaw => flaw.States.Length > 0)
            .Select(flaw => $"{flaw.What}: {Listing.Of(flaw.States, state => $"'{model.States[state].Name}'")}.");
    }

    /// <summary>With no end to reach, a trap is cut off from the model's main loop, or else has no way on.</summary>
    private static IEnumerable<int> Traps(WalkModel model, int[] reached)
    {
        var goals = model.HasEnd
            ? reached.Where(state => model.IsEnd(state) || model.States[state].Stops > 0)
            : MainLoop(model, reached);
        if (goals is null)
        {
            return reached.Where(state => Successors(model, state).All(next => next == state));
        }

        var predecessors = reached.SelectMany(state => Successors(model, state).Select(next => (state, next)))
            .ToLookup(step => step.next, step => step.state);
        return reached.Except(Reach(goals, state => predecessors[state]));
    }

    private static IEnumerable<int>? MainLoop(WalkModel model, int[] reached)
    {
        var graph = new Graph();
        foreach (var state in reached)
        {
            foreach (var next in Successors(model, state))
            {
                graph.AddEdge(model.States[state].Id, model.States[next].Id);
            }
        }

        return graph.GetStronglyConnectedComponents().Where(ids => ids.Length > 1).MaxBy(ids => ids.Length)
            ?.Select(model.Finder.IndexOf);
    }

    private static IEnumerable<int> Successors(WalkModel model, int state) =>
        model.OptionsFrom(state).Where(option => option != WalkOption.Stop).Select(option => option.To);

    private static HashSet<int> Reach(IEnumerable<int> from, Func<int, IEnumerable<int>> neighbours)
    {
        var seen = from.ToHashSet();
        var pending = new Queue<int>(seen);
        while (pending.TryDequeue(out var state))
        {
            foreach (var next in neighbours(state).Where(seen.Add))
            {
                pending.Enqueue(next);
            }
        }

        return seen;
    }
}
