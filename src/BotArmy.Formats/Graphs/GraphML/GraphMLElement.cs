using Entry = System.Collections.Generic.KeyValuePair<string, object?>;

namespace BotArmy.Formats.Graphs.GraphML;

/// <summary>A graph, node or edge whose end tag is still to come. One is reused for each level of nesting.</summary>
internal sealed class GraphMLElement
{
    /// <summary>The tag: graphml, graph, node or edge.</summary>
    public string Scope { get; private set; } = "";

    public int Line { get; private set; }

    /// <summary>An edge's own direction; on the others, that of the edges inside.</summary>
    public bool IsDirected { get; set; }

    public string? Id { get; set; }

    public string? Source { get; set; }

    public string? Target { get; set; }

    public string? DrawnLabel { get; set; }

    public List<Entry> Attributes { get; } = [];

    public static int IndexOf(List<Entry> attributes, string name)
    {
        var index = attributes.Count - 1;
        while (index >= 0 && attributes[index].Key != name)
        {
            index--;
        }

        return index;
    }

    public void Reset(string scope, int line, bool isDirected)
    {
        Scope = scope;
        Line = line;
        IsDirected = isDirected;
        Id = Source = Target = DrawnLabel = null;
        Attributes.Clear();
    }

    /// <returns>False if it replaced an earlier value.</returns>
    public bool Set(string name, object value)
    {
        var index = IndexOf(Attributes, name);
        if (index >= 0)
        {
            Attributes.RemoveAt(index);
        }

        Attributes.Add(new(name, value));
        return index < 0;
    }
}
