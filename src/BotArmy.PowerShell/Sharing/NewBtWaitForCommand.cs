using BotArmy.Features.Sharing.Leaves;

namespace BotArmy.PowerShell.Sharing;

/// <summary>Makes a leaf that waits until a shared key is set.</summary>
/// <remarks><para>A waiting bot holds no thread and no worker, and still handles its messages.</para></remarks>
/// <example>
/// <code>New-BtSequence { New-BtWaitFor -Key Album -Timeout 30s; New-BtRequest '/albums/{{Album}}' }</code>
/// <para>Waits for another bot to share an album, and opens it.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtWaitFor")]
[OutputType(typeof(BtNode))]
public sealed class NewBtWaitForCommand : NodeCommand
{
    /// <summary>The shared key. It may hold placeholders, as 'Invite{{Id}}' does.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(SharedKeyCompleter))]
    public string Key { get; set; } = "";

    /// <summary>How long to wait before the leaf fails. With 0 it only looks. The default is no limit.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan Timeout { get; set; }

    protected override BtNode Create() =>
        new WaitForNode(Name, new Template(Key), this.IsBound(nameof(Timeout)) ? Timeout : null);
}
