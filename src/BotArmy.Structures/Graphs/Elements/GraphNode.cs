namespace BotArmy;

/// <summary>A node of a <see cref="Graph"/>, as it was when it was asked for.</summary>
public sealed record GraphNode
{
    internal GraphNode(string id, object? data)
    {
        Id = id;
        Data = data;
    }

    /// <summary>Unique in its graph, and case-sensitive.</summary>
    public string Id { get; }

    public object? Data { get; }

    public override string ToString() => Id;
}
