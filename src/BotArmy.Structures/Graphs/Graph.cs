using System.Diagnostics.CodeAnalysis;
using BotArmy.Structures.Graphs;
using BotArmy.Structures.Graphs.Algorithms;
using BotArmy.Structures.Graphs.Storage;

namespace BotArmy;

/// <summary>
/// Nodes joined by weighted edges, safe to share between bots. The Add, Connect and Remove methods change the graph;
/// the others leave it as it is. Lists come in the order in which their items were added. It is not a collection, so
/// that PowerShell passes it down a pipeline whole.
/// </summary>
public sealed class Graph
{
    /// <param name="multi">Whether two nodes may be joined by several edges.</param>
    public Graph(bool undirected = false, bool multi = false)
        : this(new GraphStore(!undirected, multi), null)
    {
    }

    internal Graph(GraphStore store, AttributeMap? data)
    {
        Lock = new(store);
        Data = new(data?.Entries ?? []);
    }

    public int NodeCount => Lock.Read(static store => store.NodeCount);

    public int EdgeCount => Lock.Read(static store => store.EdgeCount);

    public GraphDirection Direction => Lock.Read(static store => store.Direction);

    /// <summary>Whether every edge is directed.</summary>
    public bool IsDirected => Direction == GraphDirection.Directed;

    /// <summary>Whether two nodes may be joined by several edges.</summary>
    public bool IsMulti => Lock.Read(static store => store.IsMulti);

    /// <summary>The number that the next new edge will have as its id.</summary>
    public long NextEdgeId => Lock.Read(static store => store.NextEdgeId);

    /// <summary>The attributes of the graph itself.</summary>
    public AttributeMap Data { get; }

    public ReadOnlyCollection<GraphNode> Nodes =>
        Lock.Read(static store => store.NodeSlots.Select(store.Node).ToArray()).AsReadOnly();

    public ReadOnlyCollection<GraphEdge> Edges =>
        Lock.Read(static store => store.EdgeSlots.Select(store.Edge).ToArray()).AsReadOnly();

    internal GraphLock Lock { get; }

    /// <summary>The node with that id, or null.</summary>
    public GraphNode? this[string id] =>
        Lock.Read(store => store.TryFindNode(id, out var slot) ? store.Node(slot) : null);

    /// <summary>Builds a graph from (from, to), (from, to, weight), or records with From, To and Weight.</summary>
    public static Graph FromEdges(IEnumerable edges, bool undirected = false, bool multi = false) =>
        new(GraphLists.FromEdges(edges, new() { IsDirected = !undirected, IsMulti = multi }), null);

    /// <summary>Builds a graph from each node's successors: a list of ids, or a table of id and weight.</summary>
    public static Graph FromAdjacency(IDictionary adjacency, bool undirected = false, bool multi = false) =>
        new(GraphLists.FromAdjacency(adjacency, new() { IsDirected = !undirected, IsMulti = multi }), null);

    /// <summary>Builds a graph from what <see cref="ToHashtable"/> gives.</summary>
    public static Graph FromHashtable(object table)
    {
        var fields = AttributeMap.From(table) ?? new();
        return new(GraphLists.FromHashtable(fields), AttributeMap.From(fields["Data"]));
    }

    /// <summary>Adds a node, unless it is there.</summary>
    public GraphNode AddNode(string id) => Lock.Write(store => store.Node(store.EnsureNode(id, null)));

    /// <summary>Adds a node, or replaces its data.</summary>
    public GraphNode AddNode(string id, object? data) => Lock.Write(store =>
    {
        var slot = store.EnsureNode(id, null);
        store.SetNodeData(slot, UserValue.Unwrap(data));
        return store.Node(slot);
    });

    /// <summary>Adds an edge and any end that is missing. In a simple graph it replaces a parallel edge.</summary>
    /// <param name="weight">Without it, the number named weight in the data, or else 1.</param>
    /// <param name="nodeData">The data of an end that has to be created.</param>
    /// <param name="directed">The direction of this one edge, if it is not the graph's.</param>
    public GraphEdge AddEdge(
        string from,
        string to,
        double? weight = null,
        object? data = null,
        object? nodeData = null,
        bool? directed = null)
    {
        ArgumentNullException.ThrowIfNull(to);
        return PutEdge(
            from, to, weight, data, directed, (store, id) => store.EnsureNode(id, UserValue.Unwrap(nodeData)));
    }

    /// <summary>Adds an edge between nodes that exist.</summary>
    /// <exception cref="NodeNotFoundException">An end is missing.</exception>
    public GraphEdge Connect(string from, string to, double? weight = null, object? data = null) =>
        PutEdge(from, to, weight, data, null, static (store, id) => store.FindNode(id));

    /// <summary>Removes a node and its edges, and tells whether it was there.</summary>
    public bool RemoveNode(string id) => Lock.Write(store =>
    {
        var found = store.TryFindNode(id, out var slot);
        if (found)
        {
            store.RemoveNode(slot);
        }

        return found;
    });

    /// <summary>Removes one edge, and tells whether it was there.</summary>
    public bool RemoveEdge(string id) => Lock.Write(store =>
    {
        var found = store.TryFindEdge(id, out var slot);
        if (found)
        {
            store.RemoveEdge(slot);
        }

        return found;
    });

    /// <inheritdoc cref="RemoveEdge(string)"/>
    public bool RemoveEdge(GraphEdge edge) => RemoveEdge(edge.Id);

    public bool HasNode(string id) => Lock.Read(store => store.TryFindNode(id, out _));

    /// <summary>Whether an edge can be taken from one node to the other.</summary>
    public bool HasEdge(string from, string to) => GetEdges(from, to).Length > 0;

    /// <exception cref="NodeNotFoundException">There is no such node.</exception>
    public GraphNode GetNode(string id) => Lock.Read(store => store.Node(store.FindNode(id)));

    public bool TryGetNode(string id, [NotNullWhen(true)] out GraphNode? node) => (node = this[id]) is not null;

    /// <summary>The edges that touch a node. A self-loop is listed once.</summary>
    public GraphEdge[] GetEdges(string node) =>
        Lock.Read(store => store.Touching(store.FindNode(node)).Select(store.Edge).ToArray());

    /// <summary>The edges that can be taken from one node to the other; none if either is missing.</summary>
    public GraphEdge[] GetEdges(string from, string to) => Lock.Read<GraphEdge[]>(store =>
        store.TryFindNode(from, out var start) && store.TryFindNode(to, out var end)
            ? [.. store.Between(start, end).Select(store.Edge)]
            : []);

    /// <summary>Where each edge out of a node leads.</summary>
    public GraphNeighbor[] GetSuccessors(string id) => Neighbors(id, static (store, node) => store.Outgoing(node));

    /// <summary>The ids of a node's successors, each once.</summary>
    public string[] GetSuccessorIds(string id) => [.. GetSuccessors(id).Select(next => next.Id).Distinct()];

    /// <summary>Where each edge into a node comes from.</summary>
    public GraphNeighbor[] GetPredecessors(string id) => Neighbors(id, static (store, node) => store.Incoming(node));

    /// <summary>A node's successors, then its other predecessors, each once.</summary>
    public GraphNeighbor[] GetNeighbors(string id) =>
    [
        .. Neighbors(id, static (store, node) => store.Outgoing(node).Concat(store.Incoming(node)))
            .DistinctBy(neighbor => neighbor.Id),
    ];

    public IEnumerator<GraphNode> GetEnumerator() => Nodes.GetEnumerator();

    /// <summary>The ids of all nodes that can be reached from one, itself first.</summary>
    public string[] Walk(string start, WalkOrder order = WalkOrder.BreadthFirst) =>
        Lock.Read(store => Traversal.From(store, start, order).Select(visit => visit.Id).ToArray());

    /// <summary>Walks up to and including the first node that meets the condition.</summary>
    public string[] WalkUntil(string start, WalkOrder order, Func<GraphVisit, bool> condition)
    {
        var met = UserValue.Adapt(condition);
        var ids = new List<string>();
        FoldWalk(start, order, null, (_, visit) =>
        {
            ids.Add(visit.Id);
            if (met(visit))
            {
                visit.Halt();
            }

            return null;
        });
        return [.. ids];
    }

    /// <summary>Carries a value along a walk. The function takes the value and a visit, and gives the next.</summary>
    public object? FoldWalk(string start, WalkOrder order, object? seed, Func<object?, GraphVisit, object?> fold) =>
        Lock.Snapshot(store => UserValue.Unwrap(Traversal.From(store, start, order).Aggregate(seed, fold)));

    /// <summary>The path of least weight, or null if there is none. An edge of infinite weight is closed.</summary>
    /// <exception cref="InvalidStructureOperationException">A weight in the graph is negative or NaN.</exception>
    public GraphPath? FindPath(string from, string to) => Lock.Read(store => Dijkstra.Find(store, from, to));

    /// <summary>A way back to some node that takes no edge twice, or null if there is none.</summary>
    public GraphPath? FindCycle() => Lock.Read(Cycles.Find);

    public bool IsCyclic() => FindCycle() is not null;

    public bool IsAcyclic() => !IsCyclic();

    /// <summary>All ids, in an order in which every edge leads forward.</summary>
    /// <exception cref="InvalidStructureOperationException">There is a cycle or an undirected edge.</exception>
    public string[] GetTopologicalOrder() => Lock.Read(Cycles.TopologicalOrder);

    /// <summary>The groups of ids that can all reach each other. No edge leads to an earlier group.</summary>
    public string[][] GetStronglyConnectedComponents() => Lock.Read(StrongComponents.Of);

    /// <summary>A copy, in constant time. The first change to either graph pays for the copying.</summary>
    public Graph Copy() => new(Lock.Read(static store => store.Share()), Data);

    /// <summary>A <see cref="Copy"/> with every directed edge turned round, in constant time.</summary>
    public Graph Transpose() => new(Lock.Read(static store => store.Share(transpose: true)), Data);

    /// <summary>A copy in which each node's data is what the function gives for that node.</summary>
    public Graph MapNodes(Func<GraphNode, object?> map) =>
        Derive(store => Transforms.MapNodes(store, UserValue.Adapt(map)));

    /// <summary>A copy in which each edge's data is what the function gives for that edge.</summary>
    public Graph MapEdges(Func<GraphEdge, object?> map)
    {
        var data = UserValue.Adapt(map);
        return Derive(store => Transforms.MapEdges(store, edge => (edge.Weight, data(edge))));
    }

    /// <summary>A copy in which each edge's weight is what the function gives for that edge.</summary>
    public Graph MapWeights(Func<GraphEdge, double> map)
    {
        var weight = UserValue.Adapt(map);
        return Derive(store => Transforms.MapEdges(store, edge => (weight(edge), edge.Data)));
    }

    /// <summary>The nodes that meet the condition, and the edges between them.</summary>
    public Graph FilterNodes(Func<GraphNode, bool> keep) =>
        Derive(store => Transforms.FilterNodes(store, UserValue.Adapt(keep)));

    /// <summary>All nodes, and the edges that meet the condition.</summary>
    public Graph FilterEdges(Func<GraphEdge, bool> keep) =>
        Derive(store => Transforms.FilterEdges(store, UserValue.Adapt(keep)));

    /// <summary>The nodes named, and the edges between them. An id that is not in the graph is ignored.</summary>
    public Graph Subgraph(params string[] ids)
    {
        var kept = ids.ToHashSet();
        return FilterNodes(node => kept.Contains(node.Id));
    }

    /// <summary>Both graphs in one. The other's data and weights win; a multigraph keeps the edges of both.</summary>
    public Graph Merge(Graph other) => new(
        Lock.Snapshot(store => other.Lock.Snapshot(second => Transforms.Merge(store, second))),
        new([.. other.Data.Entries.UnionBy(Data.Entries, entry => entry.Key)]));

    /// <summary>The same nodes, with an edge wherever two different nodes have none.</summary>
    public Graph Complement(double weight = 1) => Derive(store => Transforms.Complement(store, weight));

    /// <summary>A copy in which one node has taken over another's edges, less those that joined the two.</summary>
    /// <param name="combine">
    /// Makes one weight of two that end up parallel. Without it a simple graph keeps the first, and a multigraph both.
    /// </param>
    public Graph Contract(string keep, string absorb, Func<double, double, double>? combine = null) =>
        Derive(store => Transforms.Contract(store, keep, absorb, combine));

    /// <summary>A copy in which each undirected edge has become two directed ones.</summary>
    public Graph ToDirected() => Derive(Transforms.ToDirected);

    /// <summary>A copy in which no edge has a direction.</summary>
    /// <param name="combine">As for <see cref="Contract"/>.</param>
    public Graph ToUndirected(Func<double, double, double>? combine = null) =>
        Derive(store => Transforms.ToUndirected(store, combine));

    /// <summary>A copy with only the first of each set of parallel edges.</summary>
    /// <param name="combine">Folds the weights of the set into the one that stays.</param>
    public Graph ToSimple(Func<double, double, double>? combine = null) =>
        Derive(store => Transforms.ToSimple(store, combine));

    /// <summary>The whole graph as plain hashtables and arrays.</summary>
    public Hashtable ToHashtable() => Lock.Read(store => GraphLists.ToHashtable(store, Data));

    public override string ToString() => Lock.Read(static store =>
        $"{store.Direction} {(store.IsMulti ? "multi" : "")}graph, nodes: {store.NodeCount}, edges: {store.EdgeCount}");

    private Graph Derive(Func<GraphStore, GraphStore> transform) => new(Lock.Snapshot(transform), Data);

    private GraphEdge PutEdge(
        string from, string to, double? weight, object? data, bool? directed, Func<GraphStore, string, int> end)
    {
        data = UserValue.Unwrap(data);
        var amount = weight ?? GraphLists.WeightIn(data);
        return Lock.Write(store =>
        {
            var edge = new EdgeSlot(null, end(store, from), end(store, to), amount, data, directed ?? store.IsDirected);
            if (!store.TryFindParallel(edge, out var parallel))
            {
                return store.Edge(store.AddEdge(edge));
            }

            store.SetEdge(parallel, amount, data);
            return store.Edge(parallel);
        });
    }

    private GraphNeighbor[] Neighbors(string id, Func<GraphStore, int, IEnumerable<int>> edges) => Lock.Read(store =>
    {
        var node = store.FindNode(id);
        return edges(store, node)
            .Select(edge => new GraphNeighbor(store.IdOf(store.EdgeAt(edge).Opposite(node)), store.Edge(edge)))
            .ToArray();
    });
}
