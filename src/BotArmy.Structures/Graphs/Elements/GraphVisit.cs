namespace BotArmy;

/// <summary>A walk's arrival at a node, and the means to steer the rest of the walk.</summary>
public sealed class GraphVisit
{
    internal GraphVisit(GraphNode node, int depth, string? parent)
    {
        Id = node.Id;
        Data = node.Data;
        Depth = depth;
        Parent = parent;
    }

    public string Id { get; }

    public object? Data { get; }

    /// <summary>The number of edges that the walk took from the start to here.</summary>
    public int Depth { get; }

    /// <summary>The id of the node that the walk came from; null at the start.</summary>
    public string? Parent { get; }

    internal bool IsPruned { get; private set; }

    internal bool IsHalted { get; private set; }

    /// <summary>Takes no edge out of this node. The walk goes on elsewhere.</summary>
    public void Prune() => IsPruned = true;

    /// <summary>Ends the walk here.</summary>
    public void Halt() => IsHalted = true;

    public override string ToString() => Id;
}
