namespace BotArmy;

/// <summary>A node is not in the hierarchy or the graph, or is there no longer.</summary>
public sealed class NodeNotFoundException : StructureException
{
    internal NodeNotFoundException(string? id, string message)
        : base(message) => Id = id;

    /// <summary>The id that was asked for.</summary>
    public string? Id { get; }
}
