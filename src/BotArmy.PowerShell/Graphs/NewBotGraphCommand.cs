namespace BotArmy.PowerShell.Graphs;

/// <summary>Makes a graph: an empty one, or one from a list of edges or of successors.</summary>
/// <remarks>
/// <para>A graph is nodes joined by weighted edges. Ids are case-sensitive, and bots can share a graph.</para>
/// <para>Its methods walk, filter, merge and sort it: pipe it to Get-Member to see them.</para>
/// </remarks>
/// <example>
/// <code>New-BotGraph -Edge ('home', 'search', 2), ('search', 'cart', 5)</code>
/// <para>Makes a directed graph of three nodes and two weighted edges.</para>
/// </example>
/// <example>
/// <code>New-BotGraph -Undirected -Adjacency @{ hall = 'kitchen', 'study' }</code>
/// <para>Joins one node to two others, both ways.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BotGraph", DefaultParameterSetName = nameof(Edge))]
[OutputType(typeof(Graph))]
public sealed class NewBotGraphCommand : BotCommand
{
    private readonly List<object> edges = [];

    /// <summary>
    /// Edges, each as (from, to), (from, to, weight), or an object with From, To and Weight, such as a row from
    /// Import-Csv. An object's other properties become the edge's data.
    /// </summary>
    [Parameter(ParameterSetName = nameof(Edge), Position = 0, ValueFromPipeline = true)]
    public object[] Edge { get; set; } = [];

    /// <summary>Each node's successors: a list of ids, or a hashtable of id and weight.</summary>
    [Parameter(ParameterSetName = nameof(Adjacency), Mandatory = true)]
    public IDictionary? Adjacency { get; set; }

    /// <summary>Makes edges that can be taken both ways.</summary>
    [Parameter]
    public SwitchParameter Undirected { get; set; }

    /// <summary>Allows several edges between two nodes. Without it, a second edge replaces the first.</summary>
    [Parameter]
    public SwitchParameter Multi { get; set; }

    // The pipeline hands over one edge at a time, and a list that is one edge arrives as its parts.
    private protected override void Process() =>
        edges.AddRange(MyInvocation.ExpectingInput && Edge is { Length: > 1 } ? [Edge] : Edge ?? []);

    private protected override void End() => WriteObject(Adjacency is null
        ? Graph.FromEdges(edges, Undirected, Multi)
        : Graph.FromAdjacency(Adjacency, Undirected, Multi));
}
