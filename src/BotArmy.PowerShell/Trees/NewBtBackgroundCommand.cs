using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a node that starts its children as a second channel of the bot, and succeeds at once.</summary>
/// <remarks>
/// <para>The children loop until the bot ends, sharing its context, cookies and sockets. The channels take turns: one
/// runs while the other waits or has a compiled request under way. Passing the node again starts nothing more.</para>
/// <para>Fail only starts the next round. An error or Done ends the whole bot.</para>
/// </remarks>
/// <example>
/// <code>New-BtBackground { New-BtWait 15s; New-BtRequest /ping -Name Heartbeat }</code>
/// <para>Sends a heartbeat while the rest of the tree goes on.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtBackground")]
[OutputType(typeof(BtNode))]
public sealed class NewBtBackgroundCommand : BranchCommand
{
    protected override BtNode Create() => new BackgroundNode(Name, Children);
}
