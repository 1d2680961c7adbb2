using BotArmy.Core.Files;
using BotArmy.Formats.Graphs;
using BotArmy.Formats.Graphs.Common;
using BotArmy.Formats.Graphs.Gdf;
using BotArmy.Formats.Graphs.GraphML;

namespace BotArmy;

/// <summary>Reads and writes graphs, as files and as text.</summary>
public static class GraphFile
{
    /// <summary>Reads GraphML or GDF. The content tells which.</summary>
    /// <exception cref="StructureFileException">The file is neither.</exception>
    public static Graph Read(string path, GraphReadOptions? options = null) =>
        GraphReader.Read(path, options ?? new(), default);

    /// <inheritdoc cref="Read"/>
    public static Graph Parse(string text, GraphReadOptions? options = null) =>
        GraphReader.Read(new StringReader(text), new GraphImport(null, options ?? new(), default));

    /// <summary>Writes a file, whole or not at all.</summary>
    public static void Write(Graph graph, string path, GraphWriteOptions? options = null)
    {
        var format = options?.Format ?? FormatOf(path) ?? throw new InvalidStructureOperationException(
            $"The name '{path}' tells no format. End it with .graphml, .gdf, .dot or .mmd, or give the format.");
        AtomicFile.WriteText(path, writer => Write(graph, writer, format, options ?? new()));
    }

    public static string ToText(Graph graph, GraphWriteOptions? options = null)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        Write(graph, writer, options?.Format ?? GraphFormat.GraphML, options ?? new());
        return writer.ToString();
    }

    private static void Write(Graph graph, TextWriter writer, GraphFormat format, GraphWriteOptions options)
    {
        var export = graph.Lock.Snapshot(store => new GraphExport(store, graph.Data, options));
        Action<GraphExport, TextWriter> write = format switch
        {
            GraphFormat.GraphML => GraphMLWriter.Write,
            GraphFormat.Gdf => GdfWriter.Write,
            GraphFormat.Dot => DotWriter.Write,
            _ => MermaidWriter.Write,
        };
        write(export, writer);
        export.Warnings.Report(options.OnWarning);
    }

    private static GraphFormat? FormatOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".GRAPHML" or ".XML" => GraphFormat.GraphML,
        ".GDF" => GraphFormat.Gdf,
        ".DOT" or ".GV" => GraphFormat.Dot,
        ".MMD" or ".MERMAID" => GraphFormat.Mermaid,
        _ => null,
    };
}
