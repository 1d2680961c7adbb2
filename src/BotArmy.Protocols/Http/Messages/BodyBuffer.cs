using System.Buffers;

namespace BotArmy.Protocols.Http.Messages;

/// <summary>Takes in a body up to the run's limit. One that nobody will read is only counted.</summary>
internal struct BodyBuffer(int limit, bool keeps)
{
    public const int ReadSize = 16 << 10;

    // A declared length is believed only so far, since a server may never send it.
    private const int LargestFirstBuffer = 1 << 20;

    private byte[] bytes = [];
    private int length;

    public readonly int Length => length;

    /// <summary>Reads a stream to its end.</summary>
    /// <param name="head">Holds the body to the length that it declares.</param>
    public static async ValueTask<BodyBuffer> ReadAsync(
        Stream stream, BodyBuffer body, ResponseHead? head, CancellationToken token)
    {
        // The handler takes a length that is repeated in a list for none, and would wait for the connection to close.
        var end = head is { IsHttp1: true, ContentLength: >= 0 } ? head.ContentLength : long.MaxValue;
        var buffer = ArrayPool<byte>.Shared.Rent(ReadSize);
        try
        {
            while (body.length < end && await stream.ReadAsync(buffer, token) is > 0 and var count)
            {
                body.Append(buffer.AsSpan(0, (int)Math.Min(count, end - body.length)));
            }

            head?.CheckLength(body.length);
            return body;
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>Refuses at once a body that is declared to be too long.</summary>
    public void Expect(long count)
    {
        Check(count);
        if (keeps && length == 0 && count > 0)
        {
            bytes = new byte[Math.Min(count, LargestFirstBuffer)];
        }
    }

    public void Append(ReadOnlySpan<byte> part)
    {
        Check(part.Length);
        if (keeps)
        {
            if (length + part.Length > bytes.Length)
            {
                Array.Resize(ref bytes, (int)Math.Clamp(2L * bytes.Length, length + part.Length, limit));
            }

            part.CopyTo(bytes.AsSpan(length));
        }

        length += part.Length;
    }

    public readonly byte[] ToArray() => !keeps || length == bytes.Length ? bytes : bytes[..length];

    private readonly void Check(long more)
    {
        if (more > limit - length)
        {
            throw new HttpFailureException(string.Create(
                CultureInfo.InvariantCulture, $"Body too large: over {limit:N0} bytes (-MaximumBodySize)"));
        }
    }
}
