using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a node that runs its children at once, and waits for all of them.</summary>
/// <remarks>
/// <para>It succeeds if every child does. A child that fails does not stop the others. After an error or Done, the
/// others complete the action that they are in, and the bot ends.</para>
/// <para>The children share the bot's context and cookies, and take turns: one runs while the others wait.</para>
/// </remarks>
/// <example>
/// <code>New-BtParallel -Name Dashboard { New-BtRequest /orders; New-BtRequest /stock; New-BtRequest /news }</code>
/// <para>Sends three requests together, and times them as one step too.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtParallel")]
[OutputType(typeof(BtNode))]
public sealed class NewBtParallelCommand : BranchCommand
{
    /// <summary>The most children that run at once. The default is 6.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Limit { get; set; } = ParallelNode.DefaultLimit;

    protected override BtNode Create() => new ParallelNode(Name, Children, Limit);
}
