using BotArmy.Protocols.ServerEvents;

namespace BotArmy.PowerShell.Sockets;

/// <summary>Makes a leaf that opens a stream of server-sent events, which the bot keeps until it ends.</summary>
/// <remarks>
/// <para>Events reach -OnMessage and New-BtReceive as a socket's messages do, with an EventType and an EventId. A
/// stream that comes to its end is no fault. With -Reconnect it is resumed from the last id.</para>
/// <para>A stream that is opened with a POST is asked for anew on each pass. The time to the first event is recorded
/// under the node's name and "(first event)".</para>
/// </remarks>
/// <example>
/// <code>New-BtSequence { New-BtEventStream /events; New-BtReceive -Extract @{ Tick = '$.number' } }</code>
/// <para>Waits for an event, and keeps a value of it.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtEventStream")]
[OutputType(typeof(BtNode))]
public sealed class NewBtEventStreamCommand : ConnectCommand
{
    /// <summary>The method. The default is GET, or POST if there is a body.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(MethodCompleter))]
    public string? Method { get; set; }

    /// <summary>The Content-Type header.</summary>
    [Parameter]
    public string? ContentType { get; set; }

    /// <summary>The body, as for New-BtRequest: text, bytes, a file, or a table that is sent as a form.</summary>
    [Parameter]
    public object? Body { get; set; }

    /// <summary>A JSON body: a hashtable, an object, an array, or JSON text.</summary>
    [Parameter]
    public object? Json { get; set; }

    protected override BtNode Create() => new EventStreamNode(
        Name, ToSettings(new(Uri) { Method = Method, ContentType = ContentType, Body = Body, Json = Json }));
}
