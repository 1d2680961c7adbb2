using BotArmy.Formats.Graphs.Common;

namespace BotArmy.Formats.Graphs;

/// <summary>Writes a Mermaid flowchart. Nodes are numbered, since an id such as "end" would be syntax.</summary>
internal static class MermaidWriter
{
    public static void Write(GraphExport export, TextWriter text)
    {
        var numbers = new Dictionary<string, int>();
        text.WriteLine("flowchart LR");
        foreach (var (id, attributes) in export.Nodes)
        {
            numbers[id] = numbers.Count;
            text.WriteLine($"  n{numbers[id]}[{Quote(GraphExport.LabelIn(attributes) ?? id)}]");
        }

        foreach (var edge in export.Edges)
        {
            var caption = edge.Caption is { } shown ? $"|{Quote(shown)}|" : "";
            text.WriteLine($"  n{numbers[edge.From]} {(edge.IsDirected ? "-->" : "---")}{caption} n{numbers[edge.To]}");
        }
    }

    /// <summary>Text as a Mermaid label, with all that Mermaid or HTML would act on as character codes.</summary>
    private static string Quote(string text) => '"' + string.Concat((text.Length == 0 ? " " : text)
        .ReplaceLineEndings("\n")
        .Select(mark => mark switch
        {
            '\n' => "<br>",
            _ when char.IsControl(mark) || "\"#&<>`|%\\*$;".Contains(mark) => $"#{(int)mark};",
            _ => mark.ToString(),
        })) + '"';
}
