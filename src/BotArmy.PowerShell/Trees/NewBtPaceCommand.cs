using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a node that starts its child on a fixed beat, however long the child takes.</summary>
/// <remarks>
/// <para>Each bot keeps its own beat, from its first entry. A bot that falls behind catches up without waiting. A pass
/// that begins with a pace, and a named pace, are timed from when the start was due, so a stall shows in the
/// percentiles.</para>
/// </remarks>
/// <example>
/// <code>New-BtPace -Every 2s { New-BtRequest /albums }</code>
/// <para>Each bot makes one request every two seconds.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtPace")]
[OutputType(typeof(BtNode))]
public sealed class NewBtPaceCommand : BranchCommand
{
    /// <summary>The time from one start to the next.</summary>
    [Parameter(Mandatory = true)]
    [Duration(Positive = true)]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan Every { get; set; }

    protected override BtNode Create() => new PaceNode(Name, Children, Every);
}
