using System.Diagnostics.CodeAnalysis;
using BotArmy.Structures.Hierarchies;

namespace BotArmy;

/// <summary>
/// An ordered tree of nodes, each found by its id, safe to share between bots. Its root is either implicit (it has no
/// id, name or data, and is neither counted nor listed) or a node like any other. It is not a collection, so that
/// PowerShell passes it down a pipeline whole.
/// </summary>
public sealed class Hierarchy
{
    /// <summary>An empty hierarchy, with an implicit root.</summary>
    public Hierarchy()
        : this([new OutlineRow(null, NodeContent.None, 0)])
    {
    }

    /// <summary>A hierarchy of one node, its root. Without an id, it gets a random one.</summary>
    public Hierarchy(string? name, object? data = null, string? id = null)
        : this([new OutlineRow(id ?? HierarchyStore.NewId(), NodeContent.Checked(id, name, data), 0)])
    {
    }

    internal Hierarchy(IReadOnlyList<OutlineRow> outline)
    {
        Store = new(this);
        Root = Store.Insert(null, outline);
    }

    public HierarchyNode Root { get; }

    public int Count => Locked(() => Store.Nodes.Count);

    /// <summary>All nodes, depth first.</summary>
    public ReadOnlyCollection<HierarchyNode> Nodes => GetNodes().AsReadOnly();

    /// <summary>The nodes with no children, depth first.</summary>
    public ReadOnlyCollection<HierarchyNode> Leaves =>
        Locked(() => Array.FindAll(GetNodes(), node => node.IsLeaf)).AsReadOnly();

    /// <summary>The nodes with children, depth first.</summary>
    public ReadOnlyCollection<HierarchyNode> Branches =>
        Locked(() => Array.FindAll(GetNodes(), node => !node.IsLeaf)).AsReadOnly();

    internal HierarchyStore Store { get; }

    /// <summary>The node with that id, or null.</summary>
    public HierarchyNode? this[string id] => Locked(() => Store.Nodes.GetValueOrDefault(id));

    /// <summary>Builds a hierarchy from nested records of Id, Name, Data (or Content) and Children.</summary>
    public static Hierarchy FromHashtable(object table) => new(NestedTables.Read(table));

    public bool HasNode(string id) => this[id] is not null;

    /// <exception cref="NodeNotFoundException">There is no such node.</exception>
    public HierarchyNode GetNode(string id) => Locked(() => Store.Find(id));

    public bool TryGetNode(string id, [NotNullWhen(true)] out HierarchyNode? node) => (node = this[id]) is not null;

    public HierarchyNode[] GetNodes(WalkOrder order = WalkOrder.DepthFirst) =>
        Locked(() => HierarchyStore.Walk(Root, order).Where(node => node.Id is not null).ToArray());

    public IEnumerator<HierarchyNode> GetEnumerator() => Nodes.GetEnumerator();

    /// <summary>Replaces a node's name and data, and leaves it in its place.</summary>
    public HierarchyNode Put(string id, string? name, object? data = null) =>
        Locked(() => Store.Find(id).Put(name, data));

    /// <summary>Removes one node and returns it, or null if there is none. Its parent takes its children.</summary>
    public HierarchyNode? Pop(string id) => Locked(() =>
    {
        var node = this[id];
        node?.Delete(DeleteStrategy.Reattach);
        return node;
    });

    /// <summary>Moves several nodes to the end of a parent's children: all of them, or none.</summary>
    /// <param name="nodes">Nodes or ids.</param>
    /// <param name="parent">A node or an id.</param>
    public void MoveNodes(IEnumerable nodes, object parent)
    {
        var items = (UserValue.Items(nodes) ?? [nodes]).ToList();
        lock (Store.Gate)
        {
            Store.Move([.. items.Select(Resolve).Distinct()], Resolve(UserValue.Unwrap(parent)), () => null);
        }
    }

    public bool TryMoveNodes(IEnumerable nodes, object parent) => TryOperation.Succeeds(() => MoveNodes(nodes, parent));

    /// <summary>A hierarchy with the same ids, names and data, and nodes of its own.</summary>
    public Hierarchy Copy() => new(Outline());

    /// <summary>A copy in which each node's data is what the function gives for that node.</summary>
    public Hierarchy MapNodes(Func<HierarchyNode, object?> map) => Map(map, _ => true);

    /// <summary>A copy in which each leaf's data is what the function gives for that leaf.</summary>
    public Hierarchy MapLeaves(Func<HierarchyNode, object?> map) => Map(map, row => row.IsLeaf);

    /// <summary>Nested hashtables of Id, Name, Data, Level and Parent, with Children where there are any.</summary>
    /// <param name="describe">Gives a node's entries in place of those five.</param>
    public Hashtable ToHashtable(Func<HierarchyNode, object?>? describe = null) =>
        NestedTables.Write(Outline(), describe is null ? null : UserValue.Adapt(describe));

    /// <summary>The tree drawn in lines of text, each with a node's name or else its id.</summary>
    /// <param name="label">Gives the text for a node.</param>
    public string[] Draw(Func<HierarchyNode, object?>? label = null) =>
        [.. HierarchyDrawing.Lines(Outline(), label is null ? null : UserValue.Adapt(label))];

    public override string ToString() => $"Hierarchy, nodes: {Count}";

    internal List<OutlineRow> Outline() => Locked(() => HierarchyStore.Outline(Root));

    internal T Locked<T>(Func<T> work)
    {
        lock (Store.Gate)
        {
            return work();
        }
    }

    private HierarchyNode Resolve(object? node) =>
        node is null or HierarchyNode ? Store.Require((HierarchyNode?)node) : Store.Find(UserValue.Text(node));

    private Hierarchy Map(Func<HierarchyNode, object?> map, Func<OutlineRow, bool> applies)
    {
        var data = UserValue.Adapt(map);
        return new(Outline().ConvertAll(row => row.Id is null || !applies(row) ? row : row with
        {
            Content = NodeContent.Checked(row.Id, row.Content.Name, data(row.Node!)) with { Extra = row.Content.Extra },
        }));
    }
}
