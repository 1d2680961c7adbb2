using BotArmy.Structures.Graphs.Storage;

namespace BotArmy.Structures.Graphs.Algorithms;

/// <summary>A cycle is a way back to a node that takes no edge twice, in a graph of any direction.</summary>
internal static class Cycles
{
    private const int NodesNamed = 12;

    public static GraphPath? Find(GraphStore store) =>
        (UndirectedClosingEdge(store) ?? DirectedClosingEdge(store)) is { } edge ? CycleThrough(store, edge) : null;

    /// <summary>Kahn's algorithm. Of the nodes that are free to come next, it takes the one added first.</summary>
    public static string[] TopologicalOrder(GraphStore store)
    {
        if (store.Direction != GraphDirection.Directed && store.EdgeCount > 0)
        {
            throw new InvalidStructureOperationException(
                "A graph with undirected edges has no topological order. Use a directed graph.");
        }

        var waiting = new int[store.NodeCapacity];
        var free = new PriorityQueue<int, int>();
        foreach (var node in store.NodeSlots)
        {
            if ((waiting[node] = store.Incoming(node).Count) == 0)
            {
                free.Enqueue(node, node);
            }
        }

        var order = new List<string>(store.NodeCount);
        while (free.TryDequeue(out var node, out _))
        {
            order.Add(store.IdOf(node));
            foreach (var next in store.Outgoing(node).Select(edge => store.EdgeAt(edge).To))
            {
                if (--waiting[next] == 0)
                {
                    free.Enqueue(next, next);
                }
            }
        }

        if (order.Count == store.NodeCount)
        {
            return [.. order];
        }

        var cycle = Find(store)!.Nodes;
        var named = string.Join(" -> ", cycle.Count > NodesNamed ? cycle.Take(NodesNamed).Append("...") : cycle);
        throw new InvalidStructureOperationException(
            $"The graph has no topological order, because of the cycle {named}. Remove one of its edges.");
    }

    private static int? UndirectedClosingEdge(GraphStore store)
    {
        var parents = Enumerable.Range(0, store.NodeCapacity).ToArray();
        foreach (var slot in store.EdgeSlots)
        {
            if (store.EdgeAt(slot) is { IsDirected: false } edge)
            {
                var one = RootOf(edge.From);
                var other = RootOf(edge.To);
                if (one == other)
                {
                    return slot;
                }

                parents[one] = other;
            }
        }

        return null;

        int RootOf(int node)
        {
            while (parents[node] != node)
            {
                node = parents[node] = parents[parents[node]];
            }

            return node;
        }
    }

    private static int? DirectedClosingEdge(GraphStore store)
    {
        var components = StrongComponents.Number(store);
        return store.EdgeSlots.Cast<int?>().FirstOrDefault(slot =>
            store.EdgeAt(slot!.Value) is { IsDirected: true } edge && components[edge.From] == components[edge.To]);
    }

    /// <summary>The cycle through an edge, found by searching backwards from its start to its end.</summary>
    private static GraphPath CycleThrough(GraphStore store, int closing)
    {
        var start = store.EdgeAt(closing).From;
        var end = store.EdgeAt(closing).To;
        var onward = new Dictionary<int, int> { [start] = closing };
        var pending = new Queue<int>([start]);
        while (!onward.ContainsKey(end))
        {
            var node = pending.Dequeue();
            foreach (var edge in store.Incoming(node))
            {
                var previous = store.EdgeAt(edge).Opposite(node);
                if (edge != closing && onward.TryAdd(previous, edge))
                {
                    pending.Enqueue(previous);
                }
            }
        }

        var nodes = new List<int> { start };
        do
        {
            nodes.Add(store.EdgeAt(onward[nodes[^1]]).Opposite(nodes[^1]));
        }
        while (nodes[^1] != start);
        return new GraphPath([.. nodes.Select(store.IdOf)], [.. nodes[..^1].Select(node => store.Edge(onward[node]))]);
    }
}
