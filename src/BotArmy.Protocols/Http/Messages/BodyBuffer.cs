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

    /// <summary>Reads a stream to its end.</summary>
    public static async ValueTask<byte[]> ReadAsync(Stream stream, BodyBuffer body, CancellationToken token)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(ReadSize);
        try
        {
            while (await stream.ReadAsync(buffer, token) is > 0 and var count)
            {
                body.Append(buffer.AsSpan(0, count));
            }

            return body.ToArray();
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
