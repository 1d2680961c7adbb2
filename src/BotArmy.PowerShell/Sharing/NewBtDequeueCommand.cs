using BotArmy.Features.Sharing.Leaves;

namespace BotArmy.PowerShell.Sharing;

/// <summary>Makes a leaf that waits for an item of a queue, and puts it into the context.</summary>
/// <remarks>
/// <para>Each item goes to exactly one bot, and waiting bots are served in turn. A bot that times out or is stopped
/// takes nothing.</para>
/// </remarks>
/// <example>
/// <code>New-BtSequence { New-BtDequeue Invites -As Invite -Timeout 10s; New-BtLog 'Got {{Invite}}' }</code>
/// <para>Takes the next invite, or fails after ten seconds.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtDequeue")]
[OutputType(typeof(BtNode))]
public sealed class NewBtDequeueCommand : NodeCommand
{
    /// <summary>The queue's name. It may hold placeholders, as 'Inbox{{Id}}' does.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string Queue { get; set; } = "";

    /// <summary>The context key that gets the item. The default is Item.</summary>
    [Parameter(Position = 1)]
    [ValidateNotBlank]
    public string As { get; set; } = "Item";

    /// <summary>How long to wait before the leaf fails. With 0 it only looks. The default is no limit.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan Timeout { get; set; }

    protected override BtNode Create() =>
        new DequeueNode(Name, new Template(Queue), As, this.IsBound(nameof(Timeout)) ? Timeout : null);
}
