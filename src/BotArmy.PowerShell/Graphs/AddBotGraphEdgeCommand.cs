namespace BotArmy.PowerShell.Graphs;

/// <summary>Joins two nodes of a graph.</summary>
/// <remarks>
/// <para>An end that is not in the graph yet is added. A second edge between the same nodes replaces the weight and
/// the data of the first, unless the graph was made with -Multi.</para>
/// </remarks>
/// <example>
/// <code>$site = New-BotGraph; Add-BotGraphEdge $site home search -Weight 2 -Data @{ label = 'Search' }</code>
/// <para>Adds two nodes and a labelled edge between them.</para>
/// </example>
[Cmdlet(VerbsCommon.Add, "BotGraphEdge")]
[OutputType(typeof(GraphEdge))]
public sealed class AddBotGraphEdgeCommand : GraphCommand
{
    /// <summary>The id of the node where the edge starts.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyString]
    public string From { get; set; } = "";

    /// <summary>The id of the node where the edge ends.</summary>
    [Parameter(Mandatory = true, Position = 2, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyString]
    public string To { get; set; } = "";

    /// <summary>The cost of taking the edge. Without it, the number named weight in -Data, or else 1.</summary>
    [Parameter(Position = 3, ValueFromPipelineByPropertyName = true)]
    public double? Weight { get; set; }

    /// <summary>Anything that the edge should carry. A hashtable's entries become attributes in a file.</summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Data { get; set; }

    /// <summary>Refuses an end that is not in the graph, where it would otherwise be added.</summary>
    [Parameter]
    public SwitchParameter NoNewNode { get; set; }

    /// <summary>Writes the edge, with its id, to the pipeline.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Process()
    {
        var edge = NoNewNode ? Graph.Connect(From, To, Weight, Data) : Graph.AddEdge(From, To, Weight, Data);
        if (PassThru)
        {
            WriteObject(edge);
        }
    }
}
