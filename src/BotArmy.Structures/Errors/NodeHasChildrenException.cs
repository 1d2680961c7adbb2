namespace BotArmy;

/// <summary>A node with children was to be deleted, with no word on what becomes of them.</summary>
public sealed class NodeHasChildrenException : StructureException
{
    internal NodeHasChildrenException(string id)
        : base($"Node '{id}' has children. Delete it with Cascade, or with Reattach to keep them.") => Id = id;

    /// <summary>The id of the node.</summary>
    public string Id { get; }
}
