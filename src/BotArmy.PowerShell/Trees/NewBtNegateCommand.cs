using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a node that succeeds when its child fails, and fails when it succeeds.</summary>
/// <remarks>
/// <para>Several children run as a sequence.</para>
/// </remarks>
/// <example>
/// <code>New-BtNegate { New-BtChance 0.05; New-BtRequest /logout -Method Post }</code>
/// <para>Fails one time in twenty, after logging out, which ends an enclosing New-BtRepeat -UntilFail.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtNegate")]
[OutputType(typeof(BtNode))]
public sealed class NewBtNegateCommand : BranchCommand
{
    protected override BtNode Create() => new NegateNode(Name, Children);
}
