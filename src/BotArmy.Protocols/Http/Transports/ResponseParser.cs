using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>Reads one HTTP/1.1 response from bytes in whatever pieces they arrive. It does no I/O.</summary>
internal struct ResponseParser(Request request, int limit, bool keepsBody, bool keepsPage = false)
{
    private State state;
    private ResponseHead? head;
    private BodyBuffer body;
    private long remaining;

    // Interim responses and trailers count too, so that neither can go on for ever.
    private int headBytes;

    private enum State
    {
        Head,
        Body,
        UntilClose,
        ChunkSize,
        Chunk,
        ChunkEnd,
        Trailer,
        Done,
    }

    public readonly bool IsDone => state == State.Done;

    public bool KeepsAlive { get; private set; }

    /// <summary>Whether the final status has come, and refuses the request.</summary>
    public readonly bool IsRefusal => head?.Status >= 300;

    public readonly (ResponseHead Head, byte[] Body) Response => (head!, body.ToArray());

    /// <param name="atEnd">The server has closed the connection.</param>
    /// <returns>How many bytes were used. The rest must be offered again, with more after them.</returns>
    public int Take(ReadOnlySpan<byte> bytes, bool atEnd)
    {
        var used = 0;
        while (used < bytes.Length && !IsDone && Step(bytes[used..]) is > 0 and var count)
        {
            used += count;
        }

        if (atEnd && !IsDone)
        {
            state = state == State.UntilClose ? State.Done : throw new HttpFailureException(FailureCauses.Closed);
        }

        return used;
    }

    /// <summary>The length up to and with the blank line, or 0 if that has not come yet.</summary>
    private static int HeadLength(ReadOnlySpan<byte> bytes)
    {
        for (var length = 0; bytes[length..].IndexOf((byte)'\n') is >= 0 and var end;)
        {
            var isBlank = bytes.Slice(length, end) is [] or [(byte)'\r'];
            length += end + 1;
            if (isBlank)
            {
                return length;
            }
        }

        return 0;
    }

    private int Step(ReadOnlySpan<byte> bytes)
    {
        switch (state)
        {
            case State.Head:
                return TakeHead(bytes);
            case State.UntilClose:
                body.Append(bytes);
                return bytes.Length;
            case State.Body or State.Chunk:
                var count = (int)Math.Min(remaining, bytes.Length);
                body.Append(bytes[..count]);
                remaining -= count;
                state = remaining > 0 ? state : state == State.Body ? State.Done : State.ChunkEnd;
                return count;
            default:
                return TakeLine(bytes);
        }
    }

    private int TakeHead(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.StartsWith("HTTP/1."u8[..Math.Min(bytes.Length, "HTTP/1.".Length)]))
        {
            throw new HttpFailureException(FailureCauses.Invalid);
        }

        var length = HeadLength(bytes);
        CheckHeadSize(length > 0 ? length : bytes.Length);
        if (length == 0)
        {
            return 0;
        }

        head = new ResponseHead(bytes[..length].ToArray());
        headBytes = headBytes + length;
        if (head.Status is >= 200 or 101)
        {
            StartBody(head);
        }

        return length;
    }

    private void StartBody(ResponseHead head)
    {
        body = new BodyBuffer(limit, keepsBody || head.IsCompressed || (keepsPage && head.IsHtml));
        var hasBody = head.CheckFraming(request.Method, head.Status == 101 && request["Upgrade"] is not null);
        state = !hasBody ? State.Done
            : head.IsChunked ? State.ChunkSize
            : head.ContentLength switch { < 0 => State.UntilClose, 0 => State.Done, _ => State.Body };
        KeepsAlive = head is { KeepsAlive: true, Status: not 101 } && state != State.UntilClose
            && !"close".Equals(request["Connection"], StringComparison.OrdinalIgnoreCase);
        if (state == State.Body)
        {
            body.Expect(remaining = head.ContentLength);
        }
    }

    private int TakeLine(ReadOnlySpan<byte> bytes)
    {
        var end = bytes.IndexOf((byte)'\n');
        if (end < 0)
        {
            CheckHeadSize(bytes.Length);
            return 0;
        }

        var line = bytes[..end] is [.. var text, (byte)'\r'] ? text : bytes[..end];
        switch (state)
        {
            case State.ChunkSize:
                var size = line.IndexOf((byte)';') is >= 0 and var extension ? line[..extension] : line;
                if (!long.TryParse(size.TrimEnd(" \t"u8), NumberStyles.AllowHexSpecifier, null, out remaining)
                    || remaining < 0)
                {
                    throw new HttpFailureException(FailureCauses.Invalid);
                }

                body.Expect(remaining);
                state = remaining > 0 ? State.Chunk : State.Trailer;
                break;
            case State.ChunkEnd:
                state = line.IsEmpty ? State.ChunkSize : throw new HttpFailureException(FailureCauses.Invalid);
                break;
            default:
                CheckHeadSize(end + 1);
                if (line is [not ((byte)' ' or (byte)'\t'), ..])
                {
                    HeaderLines.SkipName(line, out _);
                }

                state = line.IsEmpty ? State.Done : state;
                headBytes = headBytes + end + 1;
                break;
        }

        return end + 1;
    }

    private readonly void CheckHeadSize(int more)
    {
        if (headBytes + more > ResponseHead.Largest)
        {
            throw new HttpFailureException(FailureCauses.HeadTooLarge);
        }
    }
}
