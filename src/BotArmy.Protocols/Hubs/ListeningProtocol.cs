using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Protocol;

namespace BotArmy.Protocols.Hubs;

/// <summary>
/// SignalR's JSON protocol, which also shows each call that the hub makes on the client. The library passes on only
/// those whose names and parameters it was told beforehand.
/// </summary>
/// <param name="onCall">Gets the method's name and the whole message.</param>
internal sealed class ListeningProtocol(Action<string, string> onCall) : IHubProtocol
{
    private const byte Separator = 0x1E;

    private static readonly JsonHubProtocol Json = new();

    public string Name => Json.Name;

    public int Version => Json.Version;

    public TransferFormat TransferFormat => Json.TransferFormat;

    /// <summary>The hub's goodbye, if it has sent one.</summary>
    public CloseMessage? Close { get; private set; }

    public bool IsVersionSupported(int version) => Json.IsVersionSupported(version);

    public ReadOnlyMemory<byte> GetMessageBytes(HubMessage message) => Json.GetMessageBytes(message);

    public void WriteMessage(HubMessage message, IBufferWriter<byte> output) => Json.WriteMessage(message, output);

    public bool TryParseMessage(
        ref ReadOnlySequence<byte> input, IInvocationBinder binder, [NotNullWhen(true)] out HubMessage? message)
    {
        var end = input.PositionOf(Separator);
        var record = end is null ? input : input.Slice(0, end.Value);
        if (record.Length > Payload.Largest)
        {
            throw new InvalidDataException(Payload.TooLarge);
        }

        if (end is not null && Peek(record) is ({ } target, var wantsAnswer))
        {
            onCall(target, Encoding.UTF8.GetString(record));
            if (!wantsAnswer)
            {
                input = input.Slice(input.GetPosition(1, end.Value));
                message = PingMessage.Instance;
                return true;
            }
        }

        var isWhole = Json.TryParseMessage(ref input, binder, out message);
        Close ??= message as CloseMessage;
        return isWhole;
    }

    private static (string? Target, bool WantsAnswer) Peek(ReadOnlySequence<byte> record)
    {
        var reader = new Utf8JsonReader(record, new JsonReaderOptions { MaxDepth = JsonValues.Deepest });
        string? target = null;
        var wantsAnswer = false;
        for (reader.Read(); reader.Read() && reader.TokenType == JsonTokenType.PropertyName; reader.Skip())
        {
            wantsAnswer |= reader.ValueTextEquals("invocationId"u8);
            target = reader.ValueTextEquals("target"u8) && reader.Read() ? reader.GetString() : target;
        }

        return (target, wantsAnswer);
    }
}
