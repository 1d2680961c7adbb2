namespace BotArmy.PowerShell.Hierarchies;

/// <summary>The base of the cmdlets that work on a hierarchy.</summary>
public abstract class HierarchyCommand : BotCommand
{
    private protected HierarchyCommand()
    {
    }

    /// <summary>The hierarchy, from New-BotHierarchy or Import-BotHierarchy.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public Hierarchy Hierarchy { get; set; } = null!;
}
