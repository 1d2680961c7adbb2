namespace BotArmy;

/// <summary>How to read a graph.</summary>
public sealed class GraphReadOptions
{
    /// <summary>Makes a node's data from its attributes. Without it, the attributes are the data.</summary>
    public Func<AttributeMap, object?>? NodeMapper { get; set; }

    /// <summary>Makes an edge's data from its attributes, among which it finds the weight.</summary>
    public Func<AttributeMap, object?>? EdgeMapper { get; set; }

    /// <summary>Gives a multigraph even if the file has no parallel edges.</summary>
    public bool Multi { get; set; }

    /// <summary>What parts the fields of GDF. Without it, the header shows: a comma, semicolon, tab or bar.</summary>
    public string? Separator { get; set; }

    /// <summary>Is told of each kind of thing that was dropped or changed.</summary>
    public Action<string>? OnWarning { get; set; }
}
