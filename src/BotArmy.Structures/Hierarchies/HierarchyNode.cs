using System.Diagnostics.CodeAnalysis;
using BotArmy.Structures.Hierarchies;

namespace BotArmy;

/// <summary>
/// A live node of a <see cref="BotArmy.Hierarchy"/>. Once it is removed, its methods throw
/// <see cref="NodeNotFoundException"/>, and its properties describe a node that stands alone. An index counts from 0,
/// and one that is out of range means the nearer end. A Try form gives false where the plain form would throw.
/// </summary>
public sealed class HierarchyNode
{
    internal HierarchyNode(Hierarchy hierarchy, string? id, NodeContent content)
    {
        Hierarchy = hierarchy;
        Id = id;
        Content = content;
    }

    /// <summary>Unique in its hierarchy, and case-sensitive. Null for an implicit root.</summary>
    public string? Id { get; }

    public string? Name
    {
        get => Content.Name;
        set => IfExists(() => Put(value, Data));
    }

    /// <summary>Anything that JSON can hold.</summary>
    public object? Data
    {
        get => Content.Data;
        set => SetData(value);
    }

    public Hierarchy Hierarchy { get; }

    /// <summary>Null for the root.</summary>
    public HierarchyNode? Parent => Hierarchy.Locked(() => ParentNode);

    public ReadOnlyCollection<HierarchyNode> Children => Hierarchy.Locked(ChildNodes.ToArray).AsReadOnly();

    /// <summary>The number of its ancestors.</summary>
    public int Depth => Hierarchy.Locked(() => HierarchyStore.Ancestors(this).Count());

    /// <summary>Its place among its parent's children.</summary>
    public int Index => Hierarchy.Locked(() => ParentNode?.ChildNodes.IndexOf(this) ?? 0);

    public bool IsRoot => this == Hierarchy.Root;

    public bool IsLeaf => Hierarchy.Locked(() => ChildNodes.Count == 0);

    public bool HasData => Data is not null;

    /// <summary>False once it has been removed.</summary>
    public bool Exists => Hierarchy.Locked(() => Store.Holds(this));

    internal NodeContent Content { get; private set; }

    internal HierarchyNode? ParentNode { get; set; }

    internal List<HierarchyNode> ChildNodes { get; } = [];

    private HierarchyStore Store => Hierarchy.Store;

    /// <summary>Adds a child with an id of your choice, by default at the end.</summary>
    /// <exception cref="DuplicateNodeException">The id is taken.</exception>
    public HierarchyNode CreateChild(string id, int? index = null, object? data = null, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(id);
        var row = new OutlineRow(id, NodeContent.Checked(id, name, data), 0);
        return IfExists(() => Store.Insert(this, [row], index));
    }

    /// <summary>Adds a child with a name, which need not be unique, and a random id.</summary>
    public HierarchyNode AddChild(string? name, object? data = null, int? index = null) =>
        CreateChild(HierarchyStore.NewId(), index, data, name);

    /// <exception cref="InvalidStructureOperationException">It is the root.</exception>
    public HierarchyNode GetParent() => IfExists(() => HierarchyStore.ParentOf(this, "has no parent"));

    public HierarchyNode[] GetChildren() => IfExists(ChildNodes.ToArray);

    /// <summary>Its parent's other children.</summary>
    public HierarchyNode[] GetSiblings() =>
        IfExists(() => ParentNode?.ChildNodes.Where(node => node != this).ToArray() ?? []);

    /// <summary>From its parent up to and including the root.</summary>
    public HierarchyNode[] GetAncestors() => IfExists(() => HierarchyStore.Ancestors(this).ToArray());

    public HierarchyNode[] GetDescendants(WalkOrder order = WalkOrder.DepthFirst) =>
        IfExists(() => HierarchyStore.Walk(this, order).Skip(1).ToArray());

    public int GetDepth() => IfExists(() => Depth);

    public object? GetData() => IfExists(() => Data);

    /// <exception cref="InvalidStructureDataException">JSON cannot hold the data.</exception>
    public HierarchyNode SetData(object? data) => IfExists(() => Put(Name, data));

    /// <summary>Replaces its name and its data.</summary>
    public HierarchyNode Put(string? name, object? data = null) => IfExists(() =>
    {
        Content = Id is null
            ? throw new InvalidStructureOperationException(
                "An implicit root holds no name or data. Make the hierarchy with a name, or use a child.")
            : NodeContent.Checked(Id, name, data) with { Extra = Content.Extra };
        return this;
    });

    /// <summary>Sets its data to what the function gives for it, as one step: other bots wait meanwhile.</summary>
    /// <returns>The data that it had before.</returns>
    public object? Update(Func<HierarchyNode, object?> update) => IfExists(() =>
    {
        var before = Data;
        SetData(UserValue.Adapt(update)(this));
        return before;
    });

    /// <summary>Moves it, with its descendants, under a parent; by default to the end.</summary>
    /// <exception cref="InvalidStructureOperationException">It is the root, or would be its own ancestor.</exception>
    public void MoveTo(HierarchyNode parent, int? index = null) =>
        Change(() => Store.Move([this], parent, () => index));

    /// <summary>Moves it to just before another node, under that node's parent.</summary>
    public void MoveBefore(HierarchyNode other) => Change(() => Store.MoveBeside(this, other, 0));

    /// <summary>Moves it to just after another node, under that node's parent.</summary>
    public void MoveAfter(HierarchyNode other) => Change(() => Store.MoveBeside(this, other, 1));

    /// <summary>Moves it to another place among its siblings.</summary>
    public void Reposition(int index) =>
        Change(() => MoveTo(HierarchyStore.ParentOf(this, "cannot be moved"), index));

    /// <exception cref="NodeHasChildrenException">It has children, and the strategy is to refuse.</exception>
    public void Delete(DeleteStrategy strategy = DeleteStrategy.Refuse) => Change(() => Store.Delete(this, strategy));

    /// <summary>A new hierarchy that has a copy of this node as its root, and copies of its descendants.</summary>
    public Hierarchy CopyBranch() => new(IfExists(() => HierarchyStore.Outline(this)));

    /// <summary>Removes it and its descendants, and returns them as a new hierarchy.</summary>
    public Hierarchy Detach() => IfExists(() =>
    {
        var branch = CopyBranch();
        Delete(DeleteStrategy.Cascade);
        return branch;
    });

    /// <summary>Adds copies of another hierarchy's nodes under this one, after its children.</summary>
    /// <exception cref="DuplicateNodeException">An id is in both.</exception>
    public void Merge(Hierarchy other)
    {
        // Taken first, so that two locks are never held at once.
        var outline = other.Outline();
        IfExists(() => Store.Insert(this, outline));
    }

    public bool TryCreateChild(string id, int? index = null, object? data = null, string? name = null) =>
        TryOperation.Succeeds(() => CreateChild(id, index, data, name));

    public bool TryGetParent([NotNullWhen(true)] out HierarchyNode? parent) => (parent = Parent) is not null;

    public bool TryGetChildren(out HierarchyNode[]? children) => TryOperation.Succeeds(GetChildren, out children);

    public bool TryGetSiblings(out HierarchyNode[]? siblings) => TryOperation.Succeeds(GetSiblings, out siblings);

    public bool TryGetAncestors(out HierarchyNode[]? ancestors) => TryOperation.Succeeds(GetAncestors, out ancestors);

    public bool TryGetDescendants(WalkOrder order, out HierarchyNode[]? descendants) =>
        TryOperation.Succeeds(() => GetDescendants(order), out descendants);

    public bool TryGetDepth(out int depth) => TryOperation.Succeeds(GetDepth, out depth);

    public bool TryGetData(out object? data) => TryOperation.Succeeds(GetData, out data);

    public bool TrySetData(object? data) => TryOperation.Succeeds(() => SetData(data));

    public bool TryPut(string? name, object? data = null) => TryOperation.Succeeds(() => Put(name, data));

    public bool TryMoveTo(HierarchyNode parent, int? index = null) =>
        TryOperation.Succeeds(() => MoveTo(parent, index));

    public bool TryMoveBefore(HierarchyNode other) => TryOperation.Succeeds(() => MoveBefore(other));

    public bool TryMoveAfter(HierarchyNode other) => TryOperation.Succeeds(() => MoveAfter(other));

    public bool TryReposition(int index) => TryOperation.Succeeds(() => Reposition(index));

    public bool TryDelete(DeleteStrategy strategy = DeleteStrategy.Refuse) =>
        TryOperation.Succeeds(() => Delete(strategy));

    public bool TryDetach(out Hierarchy? branch) => TryOperation.Succeeds(Detach, out branch);

    public bool TryMerge(Hierarchy other) => TryOperation.Succeeds(() => Merge(other));

    public override string ToString() => Name ?? Id ?? "(root)";

    private T IfExists<T>(Func<T> work)
    {
        lock (Store.Gate)
        {
            Store.Require(this);
            return work();
        }
    }

    private void Change(Action work)
    {
        lock (Store.Gate)
        {
            Store.Require(this);
            work();
        }
    }
}
