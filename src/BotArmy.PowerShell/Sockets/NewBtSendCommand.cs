using BotArmy.Protocols.WebSockets;

namespace BotArmy.PowerShell.Sockets;

/// <summary>Makes a leaf that sends a message on the bot's WebSocket.</summary>
/// <remarks>
/// <para>{{Name}} takes a value from the bot's context, or else from the shared data. Inside JSON it is escaped. The
/// leaf starts the round trip that the next New-BtReceive ends.</para>
/// </remarks>
/// <example>
/// <code>New-BtSend @{ type = 'say'; text = 'Hello from bot {{Id}}' }</code>
/// <para>Sends JSON.</para>
/// </example>
/// <example>
/// <code>New-BtSend -Bytes 1, 2, 3 -Socket Audio</code>
/// <para>Sends a binary message on the socket named Audio.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtSend", DefaultParameterSetName = nameof(Message))]
[OutputType(typeof(BtNode))]
public sealed class NewBtSendCommand : SendCommand
{
    private protected override void End() => WriteObject(new SendNode(Name, Content, Json is not null, Socket));
}
