using System.Management.Automation;
using BotArmy.PowerShell.Scripting;

namespace BotArmy.PowerShell.Commands.Trees;

/// <summary>The base of the cmdlets that make one node.</summary>
public abstract class NodeCommand : BotCommand
{
    private protected NodeCommand()
    {
    }

    /// <summary>The node's name in traces and errors. A named node is timed as a step of its own.</summary>
    [Parameter]
    public string? Name { get; set; }

    private protected sealed override void End() => WriteObject(Create());

    private protected abstract BtNode Create();

    /// <summary>An argument that may be a plain value, or a block that the bot runs for one.</summary>
    private protected object ValueOrScript(object argument) => ScriptValues.Reader.Unwrap(argument) switch
    {
        ScriptBlock block => ScriptCapture.From(this, block),
        var value => value!,
    };
}
