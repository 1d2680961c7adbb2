using BotArmy.Scripting.Values;

namespace BotArmy.PowerShell.Graphs;

/// <summary>Writes a graph as GraphML, GDF, DOT or Mermaid, to a file or as text.</summary>
/// <remarks>
/// <para>The entries of each node's and edge's Data become attributes, typed by their values. Data that is not a
/// hashtable or an object becomes the attribute label. What the format cannot hold draws a warning.</para>
/// </remarks>
/// <example>
/// <code>Export-BotGraph (New-BotGraph -Edge 'home', 'search') ./site.graphml</code>
/// <para>Writes a file for Gephi, yEd or NetworkX.</para>
/// </example>
/// <example>
/// <code>New-BotGraph -Edge 'home', 'search' | Export-BotGraph -Format Mermaid</code>
/// <para>Gives a diagram as text, to paste into a page.</para>
/// </example>
[Cmdlet(VerbsData.Export, "BotGraph", SupportsShouldProcess = true)]
[OutputType(typeof(string))]
public sealed class ExportBotGraphCommand : GraphCommand
{
    /// <summary>The file to write or replace. Without it, the text is written to the pipeline.</summary>
    [Parameter(Position = 1)]
    [Alias("LiteralPath")]
    [ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    /// <summary>Without it, the extension decides (.graphml, .gdf, .dot, .mmd), and text is GraphML.</summary>
    [Parameter]
    public GraphFormat? Format { get; set; }

    /// <summary>Gives a hashtable of attributes for the node in $_, in place of its data.</summary>
    [Parameter]
    public ScriptBlock? NodeMapper { get; set; }

    /// <summary>Gives a hashtable of attributes for the edge in $_, in place of its data.</summary>
    [Parameter]
    public ScriptBlock? EdgeMapper { get; set; }

    /// <summary>Gives the text to write for the node id in $_.</summary>
    [Parameter]
    public ScriptBlock? IdFormatter { get; set; }

    /// <summary>Gives the text to write for the weight in $_.</summary>
    [Parameter]
    public ScriptBlock? WeightFormatter { get; set; }

    /// <summary>GraphML: the spaces for each level, 2 by default. 0 writes one line.</summary>
    [Parameter]
    [ValidateRange(0, 16)]
    public int Indent { get; set; } = 2;

    /// <summary>GraphML: leaves out the XML declaration.</summary>
    [Parameter]
    public SwitchParameter NoXmlDeclaration { get; set; }

    /// <summary>GDF: what parts the fields, a comma by default.</summary>
    [Parameter]
    [Alias("Delimiter")]
    public string Separator { get; set; } = ",";

    /// <summary>GDF: leaves the types out of the headers.</summary>
    [Parameter]
    public SwitchParameter NoType { get; set; }

    /// <summary>GDF: leaves out the directed column, so that every edge is read as undirected.</summary>
    [Parameter]
    public SwitchParameter NoDirected { get; set; }

    private protected override void Process()
    {
        var options = new GraphWriteOptions
        {
            Format = Format,
            NodeMapper = Callbacks.From<GraphNode, object?>(NodeMapper),
            EdgeMapper = Callbacks.From<GraphEdge, object?>(EdgeMapper),
            IdFormatter = Callbacks.From<string, string>(IdFormatter),
            WeightFormatter = Callbacks.From<double, string>(WeightFormatter),
            Indent = Indent,
            XmlDeclaration = !NoXmlDeclaration,
            Separator = Separator,
            IncludeTypes = !NoType,
            IncludeDirected = !NoDirected,
            OnWarning = WriteWarning,
        };
        if (Path is null)
        {
            WriteObject(GraphFile.ToText(Graph, options));
        }
        else if (this.FullPath(Path) is var path && ShouldProcess(path, "Write graph"))
        {
            GraphFile.Write(Graph, path, options);
        }
    }
}
