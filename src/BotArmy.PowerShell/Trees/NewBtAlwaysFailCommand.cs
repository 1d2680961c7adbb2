using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a node that runs its child and then fails, whatever the child did.</summary>
/// <remarks>
/// <para>Several children run as a sequence.</para>
/// </remarks>
/// <example>
/// <code>New-BtSelector { New-BtRequest /albums; New-BtAlwaysFail { New-BtLog 'No albums' } }</code>
/// <para>Logs a failure without hiding it from the nodes above.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtAlwaysFail")]
[OutputType(typeof(BtNode))]
public sealed class NewBtAlwaysFailCommand : BranchCommand
{
    protected override BtNode Create() => new AlwaysNode(Name, Children, succeeds: false);
}
