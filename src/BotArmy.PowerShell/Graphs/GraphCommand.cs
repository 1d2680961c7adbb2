namespace BotArmy.PowerShell.Graphs;

/// <summary>The base of the cmdlets that work on a graph.</summary>
public abstract class GraphCommand : BotCommand
{
    private protected GraphCommand()
    {
    }

    /// <summary>The graph, from New-BotGraph or Import-BotGraph.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public Graph Graph { get; set; } = null!;
}
