using BotArmy.Protocols.ServerEvents;

namespace BotArmy.PowerShell.Sockets;

/// <summary>Makes a leaf that opens a stream of server-sent events, which the bot keeps until it ends.</summary>
/// <remarks>
/// <para>Events reach -OnMessage and New-BtReceive as a socket's messages do, with an EventType and an EventId. A
/// stream that comes to its end is no fault. With -Reconnect it is resumed from the last id.</para>
/// </remarks>
/// <example>
/// <code>New-BtSequence { New-BtEventStream /events; New-BtReceive -Extract @{ Tick = '$.number' } }</code>
/// <para>Waits for an event, and keeps a value of it.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtEventStream")]
[OutputType(typeof(BtNode))]
public sealed class NewBtEventStreamCommand : ConnectCommand
{
    protected override BtNode Create() => new EventStreamNode(Name, ToSettings());
}
