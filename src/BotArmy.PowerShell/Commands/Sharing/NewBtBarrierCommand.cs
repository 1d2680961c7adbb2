using System.Management.Automation;
using BotArmy.Engine.Sharing.Leaves;

namespace BotArmy.PowerShell.Commands.Sharing;

/// <summary>Makes a leaf that holds bots until enough have arrived, and lets them go together.</summary>
/// <remarks>
/// <para>It then holds the next group. Barriers with the same -Name are one barrier, also in different trees of a run.
/// If bots have ended and no others will come, it lets the remaining ones through, with a warning.</para>
/// </remarks>
/// <example>
/// <code>New-BtSequence { New-BtBarrier -Count 100 -Timeout 1m; New-BtRequest /tickets -Method Post }</code>
/// <para>A hundred bots ask for tickets at the same moment.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtBarrier")]
[OutputType(typeof(BtNode))]
public sealed class NewBtBarrierCommand : SharedWaitCommand
{
    /// <summary>How many bots pass together.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ValidateRange(ValidateRangeKind.Positive)]
    public int Count { get; set; }

    private protected override BtNode Create() => new BarrierNode(Name, Count, GivenTimeout);
}
