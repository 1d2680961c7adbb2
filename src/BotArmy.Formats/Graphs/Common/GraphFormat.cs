namespace BotArmy;

/// <summary>The formats in which a graph can be written. GraphML and GDF can also be read.</summary>
public enum GraphFormat
{
    GraphML,
    Gdf,
    Dot,
    Mermaid,
}
