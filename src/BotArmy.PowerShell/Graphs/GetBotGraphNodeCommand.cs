namespace BotArmy.PowerShell.Graphs;

/// <summary>Gets the nodes of a graph.</summary>
/// <remarks>
/// <para>Each has an Id and Data. They come in the order in which they were added.</para>
/// </remarks>
/// <example>
/// <code>New-BotGraph -Edge ('home', 'search'), ('search', 'cart') | Get-BotGraphNode</code>
/// <para>Lists three nodes.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "BotGraphNode")]
[OutputType(typeof(GraphNode))]
public sealed class GetBotGraphNodeCommand : GraphCommand
{
    /// <summary>Gets only the nodes with these ids. One that is not in the graph is an error.</summary>
    [Parameter(Position = 1)]
    public string[]? Id { get; set; }

    private protected override void Process() =>
        WriteObject(Id is null ? Graph.Nodes : Array.ConvertAll(Id, Graph.GetNode), enumerateCollection: true);
}
