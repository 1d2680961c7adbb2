namespace BotArmy;

/// <summary>A node one edge away from another, and that edge.</summary>
public sealed record GraphNeighbor
{
    internal GraphNeighbor(string id, GraphEdge edge)
    {
        Id = id;
        Edge = edge;
    }

    /// <summary>The id of the node at the far end.</summary>
    public string Id { get; }

    public double Weight => Edge.Weight;

    public GraphEdge Edge { get; }

    public override string ToString() => Id;
}
