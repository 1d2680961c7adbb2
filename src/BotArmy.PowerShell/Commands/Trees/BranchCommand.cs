using System.Management.Automation;

namespace BotArmy.PowerShell.Commands.Trees;

/// <summary>The base of the cmdlets that make a node with children.</summary>
public abstract class BranchCommand : NodeCommand
{
    private readonly List<BtNode> children = [];

    private protected BranchCommand()
    {
    }

    /// <summary>The children: nodes, or a block that is run once, now, and makes them.</summary>
    [Parameter(Position = 0, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    public object?[]? Child { get; set; }

    private protected IReadOnlyList<BtNode> Children => children;

    private protected sealed override void Process()
    {
        if (IsBound(nameof(Child)))
        {
            var given = Child ?? [null];
            NodeInput.Collect(MyInvocation.ExpectingInput ? given : NodeInput.RunBlock(given), children, this);
        }
    }
}
