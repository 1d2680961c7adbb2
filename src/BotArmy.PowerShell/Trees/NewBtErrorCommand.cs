using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a leaf that ends the bot with an error.</summary>
/// <remarks>
/// <para>An error fails the run, and is listed in the result with its reason.</para>
/// </remarks>
/// <example>
/// <code>New-BtSelector { New-BtRequest /login -Method Post; New-BtError 'Could not log in' }</code>
/// <para>Ends the bot if it cannot log in.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtError")]
[OutputType(typeof(BtNode))]
public sealed class NewBtErrorCommand : NodeCommand
{
    /// <summary>Why the bot ends. {{Name}} takes a value from the context or the shared data.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Reason { get; set; } = "";

    protected override BtNode Create() => new ErrorNode(Name, new Template(Reason));
}
