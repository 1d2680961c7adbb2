using System.Diagnostics.CodeAnalysis;
using BotArmy.Scripting;

namespace BotArmy.Plugins;

/// <summary>The base of the cmdlets that make one node.</summary>
public abstract class NodeCommand : BotCommand
{
    protected NodeCommand()
    {
    }

    /// <summary>The node's name in traces and errors. A named node is timed as a step of its own.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Name { get; set; }

    /// <summary>
    /// Makes the node from the parameters. A <see cref="BotArmyException"/> becomes the cmdlet's error.
    /// </summary>
    protected abstract BtNode Create();

    /// <summary>A block with all that it needs from its author's session, as a script that bots can run.</summary>
    [return: NotNullIfNotNull(nameof(block))]
    protected Script? Capture(ScriptBlock? block) => block is null ? null : ScriptCapture.From(this, block);

    private protected sealed override void End() => WriteObject(Create());
}
