using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a node that tries its child again when it fails.</summary>
/// <remarks>
/// <para>It succeeds as soon as the child does, and fails when the tries run out. Several children run as a sequence.</para>
/// </remarks>
/// <example>
/// <code>New-BtRetry -Count 3 -Delay 500ms { New-BtRequest /albums }</code>
/// <para>Makes up to three requests, half a second apart.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtRetry")]
[OutputType(typeof(BtNode))]
public sealed class NewBtRetryCommand : BranchCommand
{
    /// <summary>The most tries, the first one included.</summary>
    [Parameter(Mandatory = true)]
    [ValidateRange(1, int.MaxValue)]
    public int Count { get; set; }

    /// <summary>The wait between two tries.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan Delay { get; set; }

    protected override BtNode Create() => new RetryNode(Name, Children, Count, Delay);
}
