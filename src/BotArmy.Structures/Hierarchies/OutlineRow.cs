namespace BotArmy.Structures.Hierarchies;

/// <summary>
/// One node of an outline: a branch listed depth first, from its top at depth 0. Hierarchies are copied, drawn, read
/// and written as outlines, which takes no recursion.
/// </summary>
/// <param name="Id">Null for an implicit root.</param>
internal readonly record struct OutlineRow(string? Id, NodeContent Content, int Depth)
{
    /// <summary>The node that the row was taken from, if it was.</summary>
    public HierarchyNode? Node { get; init; }

    public string? ParentId { get; init; }

    public int Index { get; init; }

    public bool IsLast { get; init; }

    public bool IsLeaf { get; init; }
}
