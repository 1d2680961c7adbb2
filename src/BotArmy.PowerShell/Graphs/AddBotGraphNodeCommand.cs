namespace BotArmy.PowerShell.Graphs;

/// <summary>Adds nodes to a graph.</summary>
/// <remarks>
/// <para>A node that is already there keeps its edges, and its data too unless you give -Data.</para>
/// </remarks>
/// <example>
/// <code>$site = New-BotGraph; Add-BotGraphNode $site home -Data @{ Title = 'Welcome' }</code>
/// <para>Adds a node with data.</para>
/// </example>
[Cmdlet(VerbsCommon.Add, "BotGraphNode")]
[OutputType(typeof(GraphNode))]
public sealed class AddBotGraphNodeCommand : GraphCommand
{
    /// <summary>The id of each node. Ids are case-sensitive.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyString]
    public string[] Id { get; set; } = [];

    /// <summary>Anything that the node should carry. A hashtable's entries become attributes in a file.</summary>
    [Parameter(Position = 2, ValueFromPipelineByPropertyName = true)]
    public object? Data { get; set; }

    /// <summary>Writes each node to the pipeline.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Process()
    {
        foreach (var id in Id)
        {
            var node = this.IsBound(nameof(Data)) ? Graph.AddNode(id, Data) : Graph.AddNode(id);
            if (PassThru)
            {
                WriteObject(node);
            }
        }
    }
}
