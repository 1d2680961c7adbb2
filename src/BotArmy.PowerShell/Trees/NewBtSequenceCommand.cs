using BotArmy.Core.Trees;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a node that runs its children in order until one fails.</summary>
/// <remarks>
/// <para>It succeeds if they all do. A bot that reaches the end of its tree, either way, starts it again.</para>
/// </remarks>
/// <example>
/// <code>New-BtSequence { New-BtRequest /login -Method Post; New-BtRequest /albums }</code>
/// <para>Browses only if the login worked.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtSequence")]
[OutputType(typeof(BtNode))]
public sealed class NewBtSequenceCommand : BranchCommand
{
    protected override BtNode Create() => new SequenceNode(Name, Children);
}
