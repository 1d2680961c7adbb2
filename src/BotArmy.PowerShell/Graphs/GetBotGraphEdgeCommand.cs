namespace BotArmy.PowerShell.Graphs;

/// <summary>Gets the edges of a graph, or of one node.</summary>
/// <remarks>
/// <para>Each has an Id, From, To, Weight, Data and IsDirected. An undirected edge and a self-loop are each listed
/// once.</para>
/// </remarks>
/// <example>
/// <code>New-BotGraph -Edge ('home', 'search'), ('search', 'cart') | Get-BotGraphEdge -Node cart</code>
/// <para>Lists the one edge that touches the cart.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "BotGraphEdge")]
[OutputType(typeof(GraphEdge))]
public sealed class GetBotGraphEdgeCommand : GraphCommand
{
    /// <summary>Gets only the edges that start or end at the node with this id.</summary>
    [Parameter(Position = 1)]
    [ValidateNotNull]
    public string? Node { get; set; }

    private protected override void Process() =>
        WriteObject(Node is null ? Graph.Edges : Graph.GetEdges(Node), enumerateCollection: true);
}
