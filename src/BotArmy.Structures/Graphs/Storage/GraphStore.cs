using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BotArmy.Structures.Graphs.Storage;

/// <summary>
/// Nodes and edges in flat lists, in the order of their arrival. It takes no lock: a store with more than one holder
/// is never changed, and <see cref="GraphLock"/> copies it first.
/// </summary>
internal sealed class GraphStore(bool isDirected, bool isMulti, int edgeCapacity = 0)
{
    private readonly List<NodeSlot> nodes = [];
    private readonly List<EdgeSlot> edges = new(edgeCapacity);
    private readonly Dictionary<string, int> nodeSlotById = [];
    private readonly Dictionary<string, int> edgeSlotById = new(edgeCapacity);
    private readonly StrongBox<int> holders = new(1);
    private Dictionary<(int, int, bool), int>? edgeSlotByEnds = isMulti ? null : new(edgeCapacity);
    private bool transposed;
    private int directedEdges;
    private int invalidWeights;

    /// <summary>The direction of an edge that is added without one.</summary>
    public bool IsDirected => isDirected;

    public bool IsMulti => edgeSlotByEnds is null;

    public GraphDirection Direction => (directedEdges > 0, directedEdges < EdgeCount) switch
    {
        (true, true) => GraphDirection.Mixed,
        (true, false) => GraphDirection.Directed,
        (false, false) when isDirected => GraphDirection.Directed,
        _ => GraphDirection.Undirected,
    };

    public int NodeCount => nodeSlotById.Count;

    public int EdgeCount => edgeSlotById.Count;

    /// <summary>The length of an array that is indexed by node slot.</summary>
    public int NodeCapacity => nodes.Count;

    public long NextEdgeId { get; set; }

    public bool HasInvalidWeight => invalidWeights > 0;

    public IEnumerable<int> NodeSlots => Enumerable.Range(0, nodes.Count).Where(slot => nodes[slot].Id is not null);

    public IEnumerable<int> EdgeSlots => Enumerable.Range(0, edges.Count).Where(slot => edges[slot].Id is not null);

    /// <summary>False once a copy is due: it is shared, is read backwards, or is mostly vacant slots.</summary>
    public bool IsWritable => Volatile.Read(ref holders.Value) == 1 && !transposed
        && nodes.Count + edges.Count <= (2L * (NodeCount + EdgeCount)) + 64;

    /// <summary>Another hold on the same content, in constant time.</summary>
    public GraphStore Share(bool transpose = false)
    {
        Interlocked.Increment(ref holders.Value);
        var view = (GraphStore)MemberwiseClone();
        view.transposed ^= transpose;
        return view;
    }

    public void Release() => Interlocked.Decrement(ref holders.Value);

    public bool TryFindNode(string id, out int slot) => nodeSlotById.TryGetValue(id, out slot);

    public bool TryFindEdge(string id, out int slot) => edgeSlotById.TryGetValue(id, out slot);

    public int FindNode(string id) => TryFindNode(id, out var slot)
        ? slot
        : throw new NodeNotFoundException(id, $"The graph has no node '{id}'. Ids are case-sensitive.");

    public string IdOf(int node) => nodes[node].Id!;

    public GraphNode Node(int slot) => new(IdOf(slot), nodes[slot].Data);

    public EdgeSlot EdgeAt(int slot) => transposed && edges[slot].IsDirected ? edges[slot].Reversed() : edges[slot];

    public GraphEdge Edge(int slot)
    {
        var edge = EdgeAt(slot);
        return new(edge.Id!, IdOf(edge.From), IdOf(edge.To), edge.Weight, edge.Data, edge.IsDirected);
    }

    public List<int> Outgoing(int node) => transposed ? nodes[node].Incoming : nodes[node].Outgoing;

    public List<int> Incoming(int node) => transposed ? nodes[node].Outgoing : nodes[node].Incoming;

    public IEnumerable<int> Touching(int node) => Outgoing(node).Union(Incoming(node)).Order();

    /// <summary>The edges that can be taken from one node to another.</summary>
    public IEnumerable<int> Between(int from, int to) => Outgoing(from).Count <= Incoming(to).Count
        ? Outgoing(from).Where(edge => EdgeAt(edge).Opposite(from) == to)
        : Incoming(to).Where(edge => EdgeAt(edge).Opposite(to) == from);

    /// <summary>The slot of a node, which gets the data only if it is new.</summary>
    public int EnsureNode(string id, object? data)
    {
        ref var slot = ref CollectionsMarshal.GetValueRefOrAddDefault(nodeSlotById, id, out var exists);
        if (!exists)
        {
            slot = nodes.Count;
            nodes.Add(new(id, data, [], []));
        }

        return slot;
    }

    public void SetNodeData(int slot, object? data) => nodes[slot] = nodes[slot] with { Data = data };

    /// <summary>Finds the edge of a simple graph that is parallel to this one.</summary>
    public bool TryFindParallel(EdgeSlot edge, out int slot)
    {
        slot = -1;
        return edgeSlotByEnds?.TryGetValue(edge.Ends, out slot) ?? false;
    }

    public void AllowParallelEdges() => edgeSlotByEnds = null;

    /// <summary>Adds an edge. It gets the next number if its id is missing or taken.</summary>
    /// <param name="edge">In a simple graph, one that is parallel to no other.</param>
    public int AddEdge(EdgeSlot edge)
    {
        var slot = edges.Count;
        while (edge.Id is null || !edgeSlotById.TryAdd(edge.Id, slot))
        {
            edge = edge with { Id = NextEdgeId++.ToString(CultureInfo.InvariantCulture) };
        }

        edges.Add(edge);
        edgeSlotByEnds?.Add(edge.Ends, slot);
        UpdateCounts(edge, 1);
        EachList(edge, slot, static (list, slot) => list.Add(slot));
        return slot;
    }

    public void SetEdge(int slot, double weight, object? data)
    {
        UpdateCounts(edges[slot], -1);
        edges[slot] = edges[slot] with { Weight = weight, Data = data };
        UpdateCounts(edges[slot], 1);
    }

    public void RemoveEdge(int slot)
    {
        var edge = edges[slot];
        edges[slot] = default;
        edgeSlotById.Remove(edge.Id!);
        edgeSlotByEnds?.Remove(edge.Ends);
        UpdateCounts(edge, -1);
        EachList(edge, slot, static (list, slot) => list.RemoveAt(list.BinarySearch(slot)));
    }

    public void RemoveNode(int slot)
    {
        // Last first, so that the node's own lists shrink from their ends.
        foreach (var edge in Touching(slot).Reverse())
        {
            RemoveEdge(edge);
        }

        nodeSlotById.Remove(IdOf(slot));
        nodes[slot] = default;
    }

    private void UpdateCounts(EdgeSlot edge, int change)
    {
        directedEdges += edge.IsDirected ? change : 0;
        invalidWeights += edge.HasInvalidWeight ? change : 0;
    }

    private void EachList(EdgeSlot edge, int slot, Action<List<int>, int> change)
    {
        var from = nodes[edge.From];
        var to = nodes[edge.To];
        change(from.Outgoing, slot);
        change(to.Incoming, slot);
        if (!edge.IsDirected && edge.From != edge.To)
        {
            change(to.Outgoing, slot);
            change(from.Incoming, slot);
        }
    }

    /// <summary>
    /// A node as it is stored. Its lists hold edge slots in rising order. An undirected edge is in both lists of both
    /// of its ends, so that an algorithm need not ask for directions; a self-loop is in each list once.
    /// </summary>
    /// <param name="Id">Null in a vacant slot.</param>
    private readonly record struct NodeSlot(string? Id, object? Data, List<int> Outgoing, List<int> Incoming);
}
