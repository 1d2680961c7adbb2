using System.Buffers;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.ServerEvents;

/// <summary>
/// Reads an event stream as the HTML standard says, in pieces of any size. .NET's SseParser mishandles a block with no
/// data: it keeps the block's type for the next event, and loses its id.
/// </summary>
internal sealed class EventParser(string? lastEventId, TimeSpan? retryAfter)
{
    private const int LargestKeptBuffer = 64 << 10;

    private ArrayBufferWriter<byte> line = new();
    private ArrayBufferWriter<byte> data = new();
    private string? type;
    private string? id;
    private bool hasStarted;
    private bool followsReturn;

    /// <summary>The id as of the last complete block.</summary>
    public string? LastEventId { get; private set; } = lastEventId;

    public TimeSpan? RetryAfter { get; private set; } = retryAfter;

    /// <param name="deliver">Is given the type and the data of each event that these bytes complete.</param>
    public void Read(ReadOnlySpan<byte> bytes, Action<string, string> deliver)
    {
        while (!bytes.IsEmpty)
        {
            bytes = followsReturn && bytes[0] == '\n' ? bytes[1..] : bytes;
            var end = bytes.IndexOfAny("\r\n"u8);
            followsReturn = end >= 0 && bytes[end] == '\r';
            line.Write(end < 0 ? bytes : bytes[..end]);
            if (line.WrittenCount + data.WrittenCount > Payload.Largest)
            {
                throw new HttpFailureException(Payload.TooLarge);
            }

            if (end < 0)
            {
                return;
            }

            EndLine(deliver);
            bytes = bytes[(end + 1)..];
        }
    }

    private static void Empty(ref ArrayBufferWriter<byte> buffer)
    {
        buffer = buffer.Capacity > LargestKeptBuffer ? new() : buffer;
        buffer.ResetWrittenCount();
    }

    private void EndLine(Action<string, string> deliver)
    {
        var text = !hasStarted && line.WrittenSpan is [0xef, 0xbb, 0xbf, .. var rest] ? rest : line.WrittenSpan;
        hasStarted = true;
        if (text.IsEmpty)
        {
            EndBlock(deliver);
        }
        else if (text.IndexOf((byte)':') is >= 0 and var colon)
        {
            Note(text[..colon], text[(colon + 1)..] is [(byte)' ', .. var value] ? value : text[(colon + 1)..]);
        }
        else
        {
            Note(text, []);
        }

        Empty(ref line);
    }

    private void Note(ReadOnlySpan<byte> name, ReadOnlySpan<byte> value)
    {
        if (name.SequenceEqual("data"u8))
        {
            data.Write(value);
            data.Write("\n"u8);
        }
        else if (name.SequenceEqual("event"u8))
        {
            type = value.IsEmpty ? null : Encoding.UTF8.GetString(value);
        }
        else if (name.SequenceEqual("id"u8) && !value.Contains((byte)0))
        {
            id = Encoding.UTF8.GetString(value);
        }
        else if (name.SequenceEqual("retry"u8) && uint.TryParse(value, NumberStyles.None, null, out var milliseconds))
        {
            RetryAfter = TimeSpan.FromMilliseconds(milliseconds);
        }
    }

    private void EndBlock(Action<string, string> deliver)
    {
        LastEventId = id ?? LastEventId;
        if (data.WrittenCount > 0)
        {
            deliver(type ?? "message", Encoding.UTF8.GetString(data.WrittenSpan[..^1]));
        }

        type = null;
        Empty(ref data);
    }
}
