using BotArmy.Structures.Graphs.Storage;

namespace BotArmy.Structures.Graphs.Algorithms;

/// <summary>Visits each node that can be reached once. A visit is steered before the next is asked for.</summary>
internal static class Traversal
{
    public static IEnumerable<GraphVisit> From(GraphStore store, string start, WalkOrder order)
    {
        var seen = new HashSet<int>();
        var pending = new LinkedList<(int Node, int Depth, string? Parent)>();
        pending.AddFirst((store.FindNode(start), 0, null));
        while (pending.First is { Value: var (node, depth, parent) })
        {
            pending.RemoveFirst();
            if (!seen.Add(node))
            {
                continue;
            }

            var visit = new GraphVisit(store.Node(node), depth, parent);
            yield return visit;
            if (visit.IsHalted)
            {
                yield break;
            }

            if (visit.IsPruned)
            {
                continue;
            }

            // Depth first, the successors go ahead of all that waits; breadth first, behind it.
            var ahead = order == WalkOrder.DepthFirst ? pending.First : null;
            foreach (var edge in store.Outgoing(node))
            {
                var next = store.EdgeAt(edge).Opposite(node);
                if (!seen.Contains(next))
                {
                    var entry = (next, depth + 1, visit.Id);
                    _ = ahead is null ? pending.AddLast(entry) : pending.AddBefore(ahead, entry);
                }
            }
        }
    }
}
