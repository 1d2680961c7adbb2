using BotArmy.Formats.Graphs.Common;
using Entry = System.Collections.Generic.KeyValuePair<string, object?>;

namespace BotArmy.Formats.Graphs;

/// <summary>Writes Graphviz's DOT. Attributes pass through, so that shape and color in the data take effect.</summary>
internal static class DotWriter
{
    public static void Write(GraphExport export, TextWriter text)
    {
        var directed = export.Direction != GraphDirection.Undirected;
        text.WriteLine(directed ? "digraph G {" : "graph G {");
        if (export.Attributes.Length > 0)
        {
            text.WriteLine($"  graph{List(export.Attributes)};");
        }

        foreach (var (id, attributes) in export.Nodes)
        {
            text.WriteLine($"  {Quote(id)}{List(Labelled(attributes, GraphExport.LabelIn(attributes)))};");
        }

        foreach (var edge in export.Edges)
        {
            // To Graphviz a weight is a pull on the layout, and cannot be negative.
            var pulls = edge.Weight is double and >= 0 and <= int.MaxValue and not 1.0;
            var attributes = Labelled(pulls ? edge.Attributes : edge.Attributes[..^1], edge.Caption);
            attributes = directed && !edge.IsDirected ? attributes.Append(new("dir", "none")) : attributes;
            text.WriteLine($"  {Quote(edge.From)} {(directed ? "->" : "--")} {Quote(edge.To)}{List(attributes)};");
        }

        text.WriteLine("}");
    }

    /// <summary>Text as a DOT string, in which no backslash is taken for one of Graphviz's escapes.</summary>
    private static string Quote(string text) => '"' + text
        .Replace("\\", "\\\\", StringComparison.Ordinal)
        .Replace("\"", "\\\"", StringComparison.Ordinal)
        .ReplaceLineEndings("\\n") + '"';

    private static IEnumerable<Entry> Labelled(Entry[] attributes, string? label) => label is null
        ? attributes
        : attributes.Where(entry => !entry.Key.Equals("label", StringComparison.OrdinalIgnoreCase))
            .Prepend(new("label", label));

    private static string List(IEnumerable<Entry> attributes)
    {
        var list = string.Join(
            ", ", attributes.Select(entry => $"{Name(entry.Key)}={Quote(UserValue.Text(entry.Value))}"));
        return list.Length == 0 ? "" : $" [{list}]";
    }

    private static string Name(string name) => name.Length > 0 && name.All(char.IsAsciiLetterLower)
        && name is not ("node" or "edge" or "graph" or "digraph" or "subgraph" or "strict") ? name : Quote(name);
}
