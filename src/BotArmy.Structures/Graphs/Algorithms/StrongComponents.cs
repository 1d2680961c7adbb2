using BotArmy.Structures.Graphs.Storage;

namespace BotArmy.Structures.Graphs.Algorithms;

/// <summary>Kosaraju's algorithm, on stacks of its own so that no depth is too great.</summary>
internal static class StrongComponents
{
    public static string[][] Of(GraphStore store)
    {
        var numbers = Number(store);
        return [.. store.NodeSlots
            .GroupBy(node => numbers[node], store.IdOf)
            .OrderBy(component => component.Key)
            .Select(component => component.ToArray())];
    }

    /// <summary>Each node slot's component, from 1. An edge never leads to a lower number.</summary>
    public static int[] Number(GraphStore store)
    {
        var numbers = new int[store.NodeCapacity];
        var pending = new Stack<int>();
        var count = 0;
        foreach (var first in LastFinishedFirst(store).Where(node => numbers[node] == 0))
        {
            numbers[first] = ++count;
            pending.Push(first);
            while (pending.TryPop(out var node))
            {
                foreach (var edge in store.Incoming(node))
                {
                    var previous = store.EdgeAt(edge).Opposite(node);
                    if (numbers[previous] == 0)
                    {
                        numbers[previous] = count;
                        pending.Push(previous);
                    }
                }
            }
        }

        return numbers;
    }

    private static Stack<int> LastFinishedFirst(GraphStore store)
    {
        var finished = new Stack<int>();
        var seen = new bool[store.NodeCapacity];
        var path = new Stack<(int Node, int NextEdge)>();
        foreach (var first in store.NodeSlots.Reverse().Where(node => !seen[node]))
        {
            seen[first] = true;
            path.Push((first, 0));
            while (path.TryPop(out var top))
            {
                var edges = store.Outgoing(top.Node);
                if (top.NextEdge == edges.Count)
                {
                    finished.Push(top.Node);
                    continue;
                }

                path.Push((top.Node, top.NextEdge + 1));
                var next = store.EdgeAt(edges[top.NextEdge]).Opposite(top.Node);
                if (!seen[next])
                {
                    seen[next] = true;
                    path.Push((next, 0));
                }
            }
        }

        return finished;
    }
}
