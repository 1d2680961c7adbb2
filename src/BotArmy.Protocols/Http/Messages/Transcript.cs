using System.Buffers;

namespace BotArmy.Protocols.Http.Messages;

/// <summary>The bytes that a server sent for one request, as they came.</summary>
public sealed class Transcript
{
    private ArrayBufferWriter<byte>? received;

    /// <summary>False if there never was a connection to send the request on.</summary>
    public bool HasBegun { get; set; }

    public void Add(ReadOnlySpan<byte> bytes) => (received ??= new()).Write(bytes);

    public byte[] ToArray() => received?.WrittenSpan.ToArray() ?? [];
}
