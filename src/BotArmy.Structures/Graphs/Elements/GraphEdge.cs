namespace BotArmy;

/// <summary>An edge of a <see cref="Graph"/>, as it was when it was asked for.</summary>
public sealed record GraphEdge
{
    internal GraphEdge(string id, string from, string to, double weight, object? data, bool isDirected)
    {
        Id = id;
        From = from;
        To = to;
        Weight = weight;
        Data = data;
        IsDirected = isDirected;
    }

    /// <summary>Unique in its graph: the id that a file gave it, or else a number that counts up from 0.</summary>
    public string Id { get; }

    public string From { get; }

    public string To { get; }

    public double Weight { get; }

    public object? Data { get; }

    /// <summary>False if the edge can be taken both ways.</summary>
    public bool IsDirected { get; }

    public override string ToString() => $"{From} {(IsDirected ? "->" : "--")} {To}";
}
