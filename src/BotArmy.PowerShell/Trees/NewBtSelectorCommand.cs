using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a node that runs its children in order until one succeeds.</summary>
/// <remarks>
/// <para>It fails if they all do. Use it for "try this, or else that".</para>
/// </remarks>
/// <example>
/// <code>New-BtSelector { New-BtRequest /albums/1; New-BtRequest /albums -Method Post }</code>
/// <para>Creates an album only if there is none.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtSelector")]
[OutputType(typeof(BtNode))]
public sealed class NewBtSelectorCommand : BranchCommand
{
    protected override BtNode Create() => new SelectorNode(Name, Children);
}
