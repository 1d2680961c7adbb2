using BotArmy.Protocols.Connections;

namespace BotArmy.PowerShell.Sockets;

/// <summary>Makes a leaf that closes the bot's sockets and event streams.</summary>
/// <remarks>
/// <para>It waits up to two seconds for a socket's server to answer, and always succeeds. A bot that ends closes its
/// connections without it.</para>
/// </remarks>
/// <example>
/// <code>New-BtSequence { New-BtWebSocket /ws/echo; New-BtWait 1s; New-BtDisconnect }</code>
/// <para>Connects anew in each pass.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtDisconnect")]
[OutputType(typeof(BtNode))]
public sealed class NewBtDisconnectCommand : NodeCommand
{
    /// <summary>The name of the socket or event stream. Without it, all are closed.</summary>
    [Parameter(Position = 0)]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Socket { get; set; }

    protected override BtNode Create() => new DisconnectNode(Name, Socket);
}
