using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a leaf that ends the bot well.</summary>
/// <remarks>
/// <para>In an army, a new bot takes its place, unless -NoReplace or -Iterations was given.</para>
/// </remarks>
/// <example>
/// <code>New-BtSequence { New-BtRequest /albums; New-BtDone }</code>
/// <para>Each bot makes one request, and leaves.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtDone")]
[OutputType(typeof(BtNode))]
public sealed class NewBtDoneCommand : NodeCommand
{
    protected override BtNode Create() => new DoneNode(Name);
}
