using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a node that runs its child and then succeeds, whatever the child did.</summary>
/// <remarks>
/// <para>Several children run as a sequence. A failed request inside it is still counted as failed, and an error still ends
/// the bot.</para>
/// </remarks>
/// <example>
/// <code>New-BtSequence { New-BtAlwaysSucceed { New-BtRequest /banner }; New-BtRequest /albums }</code>
/// <para>Goes on to the albums even if the banner fails.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtAlwaysSucceed")]
[OutputType(typeof(BtNode))]
public sealed class NewBtAlwaysSucceedCommand : BranchCommand
{
    protected override BtNode Create() => new AlwaysNode(Name, Children, succeeds: true);
}
