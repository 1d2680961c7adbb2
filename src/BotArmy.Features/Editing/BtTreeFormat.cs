namespace BotArmy;

/// <summary>The formats that a behaviour tree can be written in.</summary>
public enum BtTreeFormat
{
    /// <summary>A project of the visual behaviour tree editor.</summary>
    Json,

    Mermaid,

    /// <summary>Graphviz's DOT.</summary>
    Dot,
}
