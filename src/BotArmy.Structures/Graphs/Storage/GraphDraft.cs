using System.Runtime.InteropServices;

namespace BotArmy.Structures.Graphs.Storage;

/// <summary>
/// A graph in the making, for readers and transforms. Edges are placed only once all are known, so that an edge with
/// no id never takes the id of a later one.
/// </summary>
internal sealed class GraphDraft
{
    private readonly Dictionary<string, int> indexById = [];

    public bool IsDirected { get; set; } = true;

    public bool IsMulti { get; set; }

    public long NextEdgeId { get; set; }

    /// <summary>A node whose id is set to null is left out, and so are its edges.</summary>
    public List<(string? Id, object? Data)> Nodes { get; } = [];

    /// <summary>Their ends index <see cref="Nodes"/>.</summary>
    public List<EdgeSlot> Edges { get; } = [];

    public static GraphDraft Of(GraphStore store, Func<int, bool>? keepEdge = null)
    {
        var draft = new GraphDraft
        {
            IsDirected = store.IsDirected,
            IsMulti = store.IsMulti,
            NextEdgeId = store.NextEdgeId,
        };
        draft.Add(store, keepEdge);
        return draft;
    }

    /// <summary>Adds a store's content. Its data replaces that of nodes which are already here.</summary>
    public void Add(GraphStore store, Func<int, bool>? keepEdge = null)
    {
        var places = new int[store.NodeCapacity];
        foreach (var slot in store.NodeSlots)
        {
            var node = store.Node(slot);
            places[slot] = Node(node.Id);
            Nodes[places[slot]] = (node.Id, node.Data ?? Nodes[places[slot]].Data);
        }

        Edges.EnsureCapacity(Edges.Count + store.EdgeCount);
        foreach (var edge in store.EdgeSlots.Where(keepEdge ?? (_ => true)).Select(store.EdgeAt))
        {
            Edges.Add(edge with { From = places[edge.From], To = places[edge.To] });
        }
    }

    /// <summary>The index of a node, which is added if it is new.</summary>
    public int Node(string id)
    {
        ref var slot = ref CollectionsMarshal.GetValueRefOrAddDefault(indexById, id, out var exists);
        if (!exists)
        {
            slot = Nodes.Count;
            Nodes.Add((id, null));
        }

        return slot;
    }

    /// <param name="collapse">
    /// Makes one edge of two parallel ones in a simple graph. Without it, they turn the graph into a multigraph.
    /// </param>
    public GraphStore Build(Func<EdgeSlot, EdgeSlot, EdgeSlot>? collapse = null)
    {
        var store = new GraphStore(IsDirected, IsMulti, Edges.Count) { NextEdgeId = FirstFreeNumber() };
        var slots = Nodes.ConvertAll(node => node.Id is null ? -1 : store.EnsureNode(node.Id, node.Data));
        foreach (var drafted in Edges)
        {
            var edge = drafted with { From = slots[drafted.From], To = slots[drafted.To] };
            if (edge.From < 0 || edge.To < 0)
            {
                continue;
            }

            if (store.TryFindParallel(edge, out var parallel))
            {
                if (collapse?.Invoke(store.EdgeAt(parallel), edge) is { } one)
                {
                    store.SetEdge(parallel, one.Weight, one.Data);
                    continue;
                }

                store.AllowParallelEdges();
            }

            store.AddEdge(edge);
        }

        return store;
    }

    private long FirstFreeNumber()
    {
        var next = NextEdgeId;
        foreach (var edge in Edges)
        {
            if (edge.Id is { Length: < 18 }
                && long.TryParse(edge.Id, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            {
                next = Math.Max(next, number + 1);
            }
        }

        return next;
    }
}
