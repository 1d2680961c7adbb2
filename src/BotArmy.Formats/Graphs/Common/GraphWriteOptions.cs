namespace BotArmy;

/// <summary>How to write a graph.</summary>
public sealed class GraphWriteOptions
{
    /// <summary>Without it, a file's extension decides, and a text is GraphML.</summary>
    public GraphFormat? Format { get; set; }

    /// <summary>Gives a node's attributes as a dictionary, in place of its data.</summary>
    public Func<GraphNode, object?>? NodeMapper { get; set; }

    /// <summary>Gives an edge's attributes as a dictionary. One named weight replaces the edge's own.</summary>
    public Func<GraphEdge, object?>? EdgeMapper { get; set; }

    /// <summary>Gives the text that is written for a node's id.</summary>
    public Func<string, string>? IdFormatter { get; set; }

    /// <summary>Gives the text that is written for a weight.</summary>
    public Func<double, string>? WeightFormatter { get; set; }

    /// <summary>Spaces for each level of GraphML; 0 writes one line.</summary>
    public int Indent { get; set; } = 2;

    /// <summary>Whether GraphML begins with an XML declaration.</summary>
    public bool XmlDeclaration { get; set; } = true;

    /// <summary>What parts the fields of GDF.</summary>
    public string Separator { get; set; } = ",";

    /// <summary>Whether GDF's headers give each column's type.</summary>
    public bool IncludeTypes { get; set; } = true;

    /// <summary>Whether GDF has the directed column, without which every edge is read as undirected.</summary>
    public bool IncludeDirected { get; set; } = true;

    /// <summary>Is told of each kind of thing that the format could not hold as it was.</summary>
    public Action<string>? OnWarning { get; set; }
}
