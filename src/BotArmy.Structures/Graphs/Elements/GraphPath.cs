namespace BotArmy;

/// <summary>A way through a <see cref="Graph"/>.</summary>
public sealed class GraphPath
{
    internal GraphPath(string[] nodes, GraphEdge[] edges)
    {
        Nodes = nodes.AsReadOnly();
        Edges = edges.AsReadOnly();
        Weight = edges.Sum(edge => edge.Weight);
    }

    /// <summary>The ids of the nodes on the way, both ends included.</summary>
    public ReadOnlyCollection<string> Nodes { get; }

    /// <summary>The sum of the edges' weights.</summary>
    public double Weight { get; }

    /// <summary>The edges taken, in order.</summary>
    public ReadOnlyCollection<GraphEdge> Edges { get; }

    public override string ToString() => string.Join(" -> ", Nodes);
}
