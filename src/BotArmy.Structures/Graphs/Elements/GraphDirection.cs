namespace BotArmy;

/// <summary>Which way the edges of a <see cref="Graph"/> can be taken.</summary>
public enum GraphDirection
{
    Directed,
    Undirected,

    /// <summary>Some edges are directed and some are not.</summary>
    Mixed,
}
