namespace BotArmy.Formats.AccessLogs;

/// <summary>Reads lines into one buffer, so that no line, however long, makes memory grow.</summary>
internal sealed class LineReader(TextReader reader)
{
    public const int Longest = 64 << 10;

    private readonly char[] buffer = new char[2 * Longest];
    private int start;
    private int end;
    private bool afterReturn;

    public long Number { get; private set; }

    /// <summary>
    /// The line holds until the next call. One that is too long comes back as a single question mark.
    /// </summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        var tooLong = false;
        while (true)
        {
            if (afterReturn && start < end)
            {
                start += buffer[start] == '\n' ? 1 : 0;
                afterReturn = false;
            }

            var length = buffer.AsSpan(start..end).IndexOfAny('\n', '\r');
            if (length < 0)
            {
                if (end - start > Longest)
                {
                    tooLong = true;
                    start = end;
                }

                if (Fill())
                {
                    continue;
                }

                if (start == end && !tooLong)
                {
                    line = default;
                    return false;
                }
            }

            line = buffer.AsSpan(start, length < 0 ? end - start : length);
            afterReturn = length >= 0 && buffer[start + length] == '\r';
            start = length < 0 ? end : start + length + 1;
            line = tooLong || line.Length > Longest ? "?" : line;
            Number++;
            return true;
        }
    }

    private bool Fill()
    {
        buffer.AsSpan(start..end).CopyTo(buffer);
        end -= start;
        start = 0;
        var count = reader.Read(buffer.AsSpan(end));
        end += count;
        return count > 0;
    }
}
