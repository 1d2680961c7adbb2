using BotArmy.Protocols.WebSockets;

namespace BotArmy.PowerShell.Sockets;

/// <summary>Makes a leaf that opens a WebSocket, which the bot keeps until it ends.</summary>
/// <remarks>
/// <para>The handshake carries the bot's cookies and default headers, and is timed as a step. If it fails, the leaf is
/// Fail. While the socket is open the leaf does nothing, so it can stand at the top of a tree that loops.</para>
/// <para>-Name names the socket too, for a bot that has several.</para>
/// </remarks>
/// <example>
/// <code>New-BtWebSocket '/ws/chat?user=bot{{Id}}' -OnMessage { $Context['Heard']++ }</code>
/// <para>Joins a chat, and counts what the bot hears.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtWebSocket")]
[OutputType(typeof(BtNode))]
public sealed class NewBtWebSocketCommand : ConnectCommand
{
    protected override BtNode Create() => new WebSocketNode(Name, ToSettings());
}
