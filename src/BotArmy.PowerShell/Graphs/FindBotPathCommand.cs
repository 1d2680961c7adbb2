namespace BotArmy.PowerShell.Graphs;

/// <summary>Finds the path of least weight between two nodes.</summary>
/// <remarks>
/// <para>The path has Nodes, Weight and Edges. If there is no path, nothing is written.</para>
/// <para>A graph with a negative or NaN weight is refused. An edge of infinite weight is never taken.</para>
/// </remarks>
/// <example>
/// <code>Find-BotPath (New-BotGraph -Edge ('a', 'b', 5), ('b', 'c', 3), ('a', 'c', 10)) a c</code>
/// <para>Finds the way through b, which weighs 8.</para>
/// </example>
[Cmdlet(VerbsCommon.Find, "BotPath")]
[OutputType(typeof(GraphPath))]
public sealed class FindBotPathCommand : GraphCommand
{
    /// <summary>The id of the node to start at.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    [AllowEmptyString]
    public string From { get; set; } = "";

    /// <summary>The id of the node to reach.</summary>
    [Parameter(Mandatory = true, Position = 2)]
    [AllowEmptyString]
    public string To { get; set; } = "";

    private protected override void Process()
    {
        if (Graph.FindPath(From, To) is { } path)
        {
            WriteObject(path);
        }
    }
}
