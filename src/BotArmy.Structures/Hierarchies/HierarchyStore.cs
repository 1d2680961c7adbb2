namespace BotArmy.Structures.Hierarchies;

/// <summary>
/// The nodes of a hierarchy and the rules for changing them. The caller holds <see cref="Gate"/>. Every change checks
/// all that could refuse it before it touches a node.
/// </summary>
internal sealed class HierarchyStore(Hierarchy owner)
{
    public Lock Gate { get; } = new();

    public Dictionary<string, HierarchyNode> Nodes { get; } = [];

    public static string NewId() => Guid.NewGuid().ToString();

    public static List<OutlineRow> Outline(HierarchyNode top)
    {
        var rows = new List<OutlineRow>();
        var pending = new Stack<(HierarchyNode Node, int Depth, int Index, bool IsLast)>([(top, 0, 0, true)]);
        while (pending.TryPop(out var next))
        {
            var children = next.Node.ChildNodes;
            rows.Add(new(next.Node.Id, next.Node.Content, next.Depth)
            {
                Node = next.Node,
                ParentId = next.Node.ParentNode?.Id,
                Index = next.Index,
                IsLast = next.IsLast,
                IsLeaf = children.Count == 0,
            });
            for (var i = children.Count - 1; i >= 0; i--)
            {
                pending.Push((children[i], next.Depth + 1, i, i == children.Count - 1));
            }
        }

        return rows;
    }

    /// <summary>A node and its descendants. An outline's rows of one depth are already in level order.</summary>
    public static IEnumerable<HierarchyNode> Walk(HierarchyNode top, WalkOrder order) =>
        (order == WalkOrder.DepthFirst ? Outline(top).AsEnumerable() : Outline(top).OrderBy(row => row.Depth))
        .Select(row => row.Node!);

    public static IEnumerable<HierarchyNode> Ancestors(HierarchyNode node)
    {
        for (var parentNode = node.ParentNode; parentNode is not null; parentNode = parentNode.ParentNode)
        {
            yield return parentNode;
        }
    }

    public static HierarchyNode ParentOf(HierarchyNode node, string refusal) =>
        node.ParentNode ?? throw new InvalidStructureOperationException($"The root {refusal}. Use another node.");

    public bool Holds(HierarchyNode node) =>
        node.Id is null ? node == owner.Root : Nodes.GetValueOrDefault(node.Id) == node;

    public HierarchyNode Find(string id) => Nodes.GetValueOrDefault(id)
        ?? throw new NodeNotFoundException(id, $"The hierarchy has no node '{id}'. Ids are case-sensitive.");

    public HierarchyNode Require(HierarchyNode? node) => node is not null && Holds(node)
        ? node
        : throw new NodeNotFoundException(node?.Id, node is null
            ? "Null was given for a node, as an unknown id yields. Check the id, or use Root for the top."
            : $"Node '{node.Id}' is not in this hierarchy: it was removed, or belongs to another.");

    /// <summary>Adds an outline under a parent, or as the root. Under a parent, an implicit root is left out.</summary>
    /// <returns>The node made for the first row, or the parent in its place.</returns>
    public HierarchyNode Insert(HierarchyNode? parent, IReadOnlyList<OutlineRow> rows, int? index = null)
    {
        var ids = new HashSet<string>();
        var taken = rows.FirstOrDefault(row => row.Id is { } id && (Nodes.ContainsKey(id) || !ids.Add(id))).Id;
        if (taken is not null)
        {
            throw new DuplicateNodeException(taken);
        }

        var path = new List<HierarchyNode>();
        foreach (var row in rows)
        {
            path.RemoveRange(row.Depth, path.Count - row.Depth);
            var node = row.Id is null && parent is not null ? parent : new HierarchyNode(owner, row.Id, row.Content);
            if (node.Id is not null && node != parent)
            {
                Nodes.Add(node.Id, node);
                if ((row.Depth == 0 ? parent : path[^1]) is { } parentNode)
                {
                    Attach(node, parentNode, row.Depth == 0 ? index : null);
                }
            }

            path.Add(node);
        }

        return path[0];
    }

    /// <summary>Moves nodes to a place among the children that the parent has without them.</summary>
    public void Move(IReadOnlyList<HierarchyNode> nodes, HierarchyNode parent, Func<int?> index)
    {
        Require(parent);
        foreach (var node in nodes)
        {
            ParentOf(Require(node), "cannot be moved");
            if (node == parent || (node.ChildNodes.Count > 0 && Ancestors(parent).Contains(node)))
            {
                throw new InvalidStructureOperationException(
                    $"Node '{node.Id}' cannot move under '{parent.Id}', which is in its branch. Choose another place.");
            }
        }

        foreach (var node in nodes)
        {
            Unlink(node);
        }

        var place = index();
        foreach (var node in nodes)
        {
            place = Attach(node, parent, place) + 1;
        }
    }

    public void MoveBeside(HierarchyNode node, HierarchyNode other, int offset)
    {
        var parent = ParentOf(Require(other), "can have no siblings");
        if (node != other)
        {
            Move([node], parent, () => parent.ChildNodes.IndexOf(other) + offset);
        }
    }

    public void Delete(HierarchyNode node, DeleteStrategy strategy)
    {
        var parent = ParentOf(node, "cannot be removed");
        if (strategy == DeleteStrategy.Reattach)
        {
            node.ChildNodes.ForEach(child => Attach(child, parent, null));
            node.ChildNodes.Clear();
        }
        else if (strategy != DeleteStrategy.Cascade && node.ChildNodes.Count > 0)
        {
            throw new NodeHasChildrenException(node.Id!);
        }

        Unlink(node);
        foreach (var gone in Walk(node, WalkOrder.DepthFirst))
        {
            Nodes.Remove(gone.Id!);
            gone.ParentNode = null;
            gone.ChildNodes.Clear();
        }
    }

    private static int Attach(HierarchyNode node, HierarchyNode parent, int? index)
    {
        var place = Math.Clamp(index ?? int.MaxValue, 0, parent.ChildNodes.Count);
        parent.ChildNodes.Insert(place, node);
        node.ParentNode = parent;
        return place;
    }

    private static void Unlink(HierarchyNode node) => node.ParentNode!.ChildNodes.Remove(node);
}
