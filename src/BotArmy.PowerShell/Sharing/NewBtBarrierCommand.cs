using BotArmy.Features.Sharing.Leaves;

namespace BotArmy.PowerShell.Sharing;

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
public sealed class NewBtBarrierCommand : NodeCommand
{
    /// <summary>How many bots pass together.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ValidateRange(1, int.MaxValue)]
    public int Count { get; set; }

    /// <summary>How long to wait before the leaf fails. With 0 it only looks. The default is no limit.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan Timeout { get; set; }

    protected override BtNode Create() => new BarrierNode(Name, Count, this.IsBound(nameof(Timeout)) ? Timeout : null);
}
