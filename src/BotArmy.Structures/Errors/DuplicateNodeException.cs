namespace BotArmy;

/// <summary>An id is already in use in the hierarchy.</summary>
public sealed class DuplicateNodeException : StructureException
{
    internal DuplicateNodeException(string id)
        : base($"A node with id '{id}' already exists. Choose another id.") => Id = id;

    /// <summary>The id that is taken.</summary>
    public string Id { get; }
}
