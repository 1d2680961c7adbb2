namespace BotArmy.PowerShell.Trees;

/// <summary>The base of the cmdlets that make a node with children.</summary>
public abstract class BranchCommand : BotCommand
{
    private readonly List<BtNode> children = [];

    private protected BranchCommand()
    {
    }

    /// <summary>The node's name in traces and errors. A named node is timed as a step of its own.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Name { get; set; }

    /// <summary>The children: nodes, or a block that is run once, now, and makes them.</summary>
    [Parameter(Position = 0, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    public object?[]? Child { get; set; }

    private protected IReadOnlyList<BtNode> Children => children;

    protected abstract BtNode Create();

    private protected sealed override void End() => WriteObject(Create());

    private protected sealed override void Process()
    {
        if (this.IsBound(nameof(Child)))
        {
            var given = Child ?? [null];
            NodeInput.Collect(MyInvocation.ExpectingInput ? given : NodeInput.RunBlock(given), children, this);
        }
    }
}
