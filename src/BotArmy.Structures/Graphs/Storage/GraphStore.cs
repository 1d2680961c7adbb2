using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BotArmy.Structures.Graphs.Storage;

/// <summary>
/// Nodes and edges in flat lists, in the order of their arrival. It takes no lock: a store with more than one holder
/// is never changed, and <see cref="GraphLock"/> copies it first.
/// </summary>
internal sealed class GraphStore(bool isDirected, bool isMulti, int edgeCapacity = 0)
{
    private readonly List<NodeSlot> _nodes = [];
    private readonly List<EdgeSlot> _edges = new(edgeCapacity);
    private readonly Dictionary<string, int> _nodeSlots = [];
    private readonly Dictionary<string, int> _edgeSlots = new(edgeCapacity);
    private readonly StrongBox<int> _holders = new(1);
    private Dictionary<(int, int, bool), int>? _pairs = isMulti ? null : new(edgeCapacity);
    private bool _transposed;
    private int _directedEdges;
    private int _unmeasurableEdges;

    /// <summary>The direction of an edge that is added without one.</summary>
    public bool IsDirected => isDirected;

    public bool IsMulti => _pairs is null;

    public GraphDirection Direction => (_directedEdges > 0, _directedEdges < EdgeCount) switch
    {
        (true, true) => GraphDirection.Mixed,
        (true, false) => GraphDirection.Directed,
        (false, false) when isDirected => GraphDirection.Directed,
        _ => GraphDirection.Undirected,
    };

    public int NodeCount => _nodeSlots.Count;

    public int EdgeCount => _edgeSlots.Count;

    /// <summary>The length of an array that is indexed by node slot.</summary>
    public int NodeCapacity => _nodes.Count;

    public long NextEdgeId { get; set; }

    public bool HasUnmeasurableEdge => _unmeasurableEdges > 0;

    public IEnumerable<int> NodeSlots => Enumerable.Range(0, _nodes.Count).Where(slot => _nodes[slot].Id is not null);

    public IEnumerable<int> EdgeSlots => Enumerable.Range(0, _edges.Count).Where(slot => _edges[slot].Id is not null);

    /// <summary>False once a copy is due: it is shared, is read backwards, or is mostly vacant slots.</summary>
    public bool IsWritable => Volatile.Read(ref _holders.Value) == 1 && !_transposed
        && _nodes.Count + _edges.Count <= (2L * (NodeCount + EdgeCount)) + 64;

    /// <summary>Another hold on the same content, in constant time.</summary>
    public GraphStore Share(bool transpose = false)
    {
        Interlocked.Increment(ref _holders.Value);
        var view = (GraphStore)MemberwiseClone();
        view._transposed ^= transpose;
        return view;
    }

    public void Release() => Interlocked.Decrement(ref _holders.Value);

    public bool TryFindNode(string id, out int slot) => _nodeSlots.TryGetValue(id, out slot);

    public bool TryFindEdge(string id, out int slot) => _edgeSlots.TryGetValue(id, out slot);

    public int FindNode(string id) => TryFindNode(id, out var slot)
        ? slot
        : throw new NodeNotFoundException(id, $"The graph has no node '{id}'. Ids are case-sensitive.");

    public string IdOf(int node) => _nodes[node].Id!;

    public GraphNode Node(int slot) => new(IdOf(slot), _nodes[slot].Data);

    public EdgeSlot EdgeAt(int slot) => _transposed && _edges[slot].IsDirected ? _edges[slot].Reversed() : _edges[slot];

    public GraphEdge Edge(int slot)
    {
        var edge = EdgeAt(slot);
        return new(edge.Id!, IdOf(edge.From), IdOf(edge.To), edge.Weight, edge.Data, edge.IsDirected);
    }

    public List<int> Leaving(int node) => _transposed ? _nodes[node].Arriving : _nodes[node].Leaving;

    public List<int> Arriving(int node) => _transposed ? _nodes[node].Leaving : _nodes[node].Arriving;

    public IEnumerable<int> Touching(int node) => Leaving(node).Union(Arriving(node)).Order();

    /// <summary>The edges that can be taken from one node to another.</summary>
    public IEnumerable<int> Between(int from, int to) => Leaving(from).Count <= Arriving(to).Count
        ? Leaving(from).Where(edge => EdgeAt(edge).Opposite(from) == to)
        : Arriving(to).Where(edge => EdgeAt(edge).Opposite(to) == from);

    /// <summary>The slot of a node, which gets the data only if it is new.</summary>
    public int EnsureNode(string id, object? data)
    {
        ref var slot = ref CollectionsMarshal.GetValueRefOrAddDefault(_nodeSlots, id, out var exists);
        if (!exists)
        {
            slot = _nodes.Count;
            _nodes.Add(new(id, data, [], []));
        }

        return slot;
    }

    public void SetNodeData(int slot, object? data) => _nodes[slot] = _nodes[slot] with { Data = data };

    /// <summary>Finds the edge of a simple graph that is parallel to this one.</summary>
    public bool TryFindTwin(EdgeSlot edge, out int slot)
    {
        slot = -1;
        return _pairs?.TryGetValue(edge.Pair, out slot) ?? false;
    }

    public void AllowParallelEdges() => _pairs = null;

    /// <summary>Adds an edge that has no twin. It gets the next number if its id is missing or taken.</summary>
    public int AddEdge(EdgeSlot edge)
    {
        var slot = _edges.Count;
        while (edge.Id is null || !_edgeSlots.TryAdd(edge.Id, slot))
        {
            edge = edge with { Id = NextEdgeId++.ToString(CultureInfo.InvariantCulture) };
        }

        _edges.Add(edge);
        _pairs?.Add(edge.Pair, slot);
        Tally(edge, 1);
        EachList(edge, slot, static (list, slot) => list.Add(slot));
        return slot;
    }

    public void SetEdge(int slot, double weight, object? data)
    {
        Tally(_edges[slot], -1);
        _edges[slot] = _edges[slot] with { Weight = weight, Data = data };
        Tally(_edges[slot], 1);
    }

    public void RemoveEdge(int slot)
    {
        var edge = _edges[slot];
        _edges[slot] = default;
        _edgeSlots.Remove(edge.Id!);
        _pairs?.Remove(edge.Pair);
        Tally(edge, -1);
        EachList(edge, slot, static (list, slot) => list.RemoveAt(list.BinarySearch(slot)));
    }

    public void RemoveNode(int slot)
    {
        // Last first, so that the node's own lists shrink from their ends.
        foreach (var edge in Touching(slot).Reverse())
        {
            RemoveEdge(edge);
        }

        _nodeSlots.Remove(IdOf(slot));
        _nodes[slot] = default;
    }

    private void Tally(EdgeSlot edge, int change)
    {
        _directedEdges += edge.IsDirected ? change : 0;
        _unmeasurableEdges += edge.IsUnmeasurable ? change : 0;
    }

    private void EachList(EdgeSlot edge, int slot, Action<List<int>, int> change)
    {
        var from = _nodes[edge.From];
        var to = _nodes[edge.To];
        change(from.Leaving, slot);
        change(to.Arriving, slot);
        if (!edge.IsDirected && edge.From != edge.To)
        {
            change(to.Leaving, slot);
            change(from.Arriving, slot);
        }
    }
}
