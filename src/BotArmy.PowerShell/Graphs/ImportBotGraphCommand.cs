using BotArmy.Formats.Graphs;
using BotArmy.Scripting.Values;

namespace BotArmy.PowerShell.Graphs;

/// <summary>Reads a graph from GraphML or GDF.</summary>
/// <remarks>
/// <para>The content tells the format. Attributes keep their types and defaults, and become the Data of nodes and
/// edges. An edge attribute named weight is the Weight, and a label drawn in yEd is the attribute label.</para>
/// <para>Nested graphs are flattened, and mixed direction is kept. Whatever is dropped draws a warning.</para>
/// </remarks>
/// <example>
/// <code>Import-BotGraph ./site.graphml</code>
/// <para>Reads a file that was saved by yEd, Gephi or NetworkX.</para>
/// </example>
/// <example>
/// <code>Import-BotGraph -Text "nodedef>name,label`n1,Alice" -NodeMapper { $_.label } | Get-BotGraphNode</code>
/// <para>Reads GDF from a string, and keeps each node's label as its data.</para>
/// </example>
[Cmdlet(VerbsData.Import, "BotGraph", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Graph))]
public sealed class ImportBotGraphCommand : BotCommand
{
    /// <summary>The file to read.</summary>
    [Parameter(ParameterSetName = nameof(Path), Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>The GraphML or GDF itself, in place of a file.</summary>
    [Parameter(ParameterSetName = nameof(Text), Mandatory = true)]
    public string? Text { get; set; }

    /// <summary>Makes each node's data from its attributes, which are in $_.</summary>
    [Parameter]
    public ScriptBlock? NodeMapper { get; set; }

    /// <summary>Makes each edge's data from its attributes, which are in $_.</summary>
    [Parameter]
    public ScriptBlock? EdgeMapper { get; set; }

    /// <summary>Gives a multigraph even if the file has no parallel edges.</summary>
    [Parameter]
    public SwitchParameter Multi { get; set; }

    /// <summary>What parts the fields of GDF, if it is not a comma, semicolon, tab or bar.</summary>
    [Parameter]
    [Alias("Delimiter")]
    public string? Separator { get; set; }

    private protected override void Process()
    {
        var options = new GraphReadOptions
        {
            NodeMapper = Callbacks.From<AttributeMap, object?>(NodeMapper),
            EdgeMapper = Callbacks.From<AttributeMap, object?>(EdgeMapper),
            Multi = Multi,
            Separator = Separator,
            OnWarning = WriteWarning,
        };
        WriteObject(Text is null
            ? GraphReader.Read(this.FullPath(Path), options, StopToken)
            : GraphFile.Parse(Text, options));
    }
}
