using BotArmy.Structures.Graphs.Storage;

namespace BotArmy.Structures.Graphs.Algorithms;

/// <summary>Makes a new store from an old one. Edges that survive keep their ids.</summary>
internal static class Transforms
{
    private const long MaxComplementEdges = 20_000_000;

    public static GraphStore MapNodes(GraphStore store, Func<GraphNode, object?> map) =>
        ChangeNodes(store, node => (node.Id, UserValue.Unwrap(map(node))));

    public static GraphStore MapEdges(GraphStore store, Func<GraphEdge, (double Weight, object? Data)> map)
    {
        var draft = GraphDraft.Of(store);
        foreach (var (index, slot) in store.EdgeSlots.Index())
        {
            var (weight, data) = map(store.Edge(slot));
            draft.Edges[index] = draft.Edges[index] with { Weight = weight, Data = UserValue.Unwrap(data) };
        }

        return draft.Build();
    }

    public static GraphStore FilterNodes(GraphStore store, Func<GraphNode, bool> keep) =>
        ChangeNodes(store, node => (keep(node) ? node.Id : null, node.Data));

    public static GraphStore FilterEdges(GraphStore store, Func<GraphEdge, bool> keep) =>
        GraphDraft.Of(store, slot => keep(store.Edge(slot))).Build();

    public static GraphStore Merge(GraphStore store, GraphStore other)
    {
        var draft = GraphDraft.Of(store);
        draft.IsMulti |= other.IsMulti;
        draft.Add(other);
        return draft.Build(static (_, later) => later);
    }

    public static GraphStore Complement(GraphStore store, double weight)
    {
        var draft = GraphDraft.Of(store, _ => false);
        draft.IsDirected = store.Direction != GraphDirection.Undirected;
        draft.IsMulti = false;
        var pairs = (long)store.NodeCount * (store.NodeCount - 1) / (draft.IsDirected ? 1 : 2);
        if (pairs - store.EdgeCount > MaxComplementEdges)
        {
            throw new InvalidStructureOperationException(FormattableString.Invariant(
                $"The complement would have over {MaxComplementEdges:N0} edges. Take a subgraph first."));
        }

        int[] slots = [.. store.NodeSlots];
        foreach (var (from, slot) in slots.Index())
        {
            var joined = store.Outgoing(slot).Select(edge => store.EdgeAt(edge).Opposite(slot)).ToHashSet();
            for (var to = draft.IsDirected ? 0 : from; to < slots.Length; to++)
            {
                if (to != from && !joined.Contains(slots[to]))
                {
                    draft.Edges.Add(new(null, from, to, weight, null, draft.IsDirected));
                }
            }
        }

        return draft.Build();
    }

    public static GraphStore Contract(
        GraphStore store, string keep, string absorb, Func<double, double, double>? combine)
    {
        var one = store.FindNode(keep);
        var other = store.FindNode(absorb);
        if (one == other)
        {
            throw new InvalidStructureOperationException($"Node '{keep}' cannot absorb itself. Name two nodes.");
        }

        var joining = store.Between(one, other).Concat(store.Between(other, one)).ToHashSet();
        var draft = GraphDraft.Of(store, slot => !joining.Contains(slot));
        var kept = draft.Node(keep);
        var gone = draft.Node(absorb);
        draft.Nodes[gone] = default;
        return ChangeEdges(draft, combine, edge => edge with
        {
            From = edge.From == gone ? kept : edge.From,
            To = edge.To == gone ? kept : edge.To,
        });
    }

    public static GraphStore ToUndirected(GraphStore store, Func<double, double, double>? combine)
    {
        var draft = GraphDraft.Of(store);
        draft.IsDirected = false;
        return ChangeEdges(draft, combine, edge => edge with { IsDirected = false });
    }

    public static GraphStore ToDirected(GraphStore store)
    {
        var draft = GraphDraft.Of(store);
        draft.IsDirected = true;
        foreach (var (index, edge) in draft.Edges.ToArray().Index().Where(entry => !entry.Item.IsDirected))
        {
            draft.Edges[index] = edge with { IsDirected = true };
            if (edge.From != edge.To)
            {
                draft.Edges.Add(edge.Reversed() with { Id = null, IsDirected = true });
            }
        }

        return draft.Build();
    }

    public static GraphStore ToSimple(GraphStore store, Func<double, double, double>? combine)
    {
        var draft = GraphDraft.Of(store);
        draft.IsMulti = false;
        return ChangeEdges(draft, combine, edge => edge);
    }

    private static GraphStore ChangeNodes(GraphStore store, Func<GraphNode, (string? Id, object? Data)> change)
    {
        var draft = GraphDraft.Of(store);
        foreach (var (index, slot) in store.NodeSlots.Index())
        {
            draft.Nodes[index] = change(store.Node(slot));
        }

        return draft.Build();
    }

    private static GraphStore ChangeEdges(
        GraphDraft draft, Func<double, double, double>? combine, Func<EdgeSlot, EdgeSlot> change)
    {
        for (var i = 0; i < draft.Edges.Count; i++)
        {
            draft.Edges[i] = change(draft.Edges[i]);
        }

        draft.IsMulti &= combine is null;
        return draft.Build((first, next) => first with
        {
            Weight = combine?.Invoke(first.Weight, next.Weight) ?? first.Weight,
        });
    }
}
