using System.Buffers;

namespace BotArmy.Protocols.Http.Messages;

/// <summary>
/// Walks the fields of a response's head. As RFC 9112 5.2 and RFC 9110 5.5 say, it puts spaces in place of the line
/// break of a folded value, and of a stray CR or NUL. So only the first walk changes the bytes.
/// </summary>
internal ref struct HeaderLines(Span<byte> head)
{
    private static readonly SearchValues<byte> NameBytes =
        SearchValues.Create("!#$%&'*+-.^_`|~0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"u8);

    private Span<byte> rest = head[(head.IndexOf((byte)'\n') + 1)..];

    public ReadOnlySpan<byte> Name { get; private set; }

    public ReadOnlySpan<byte> Value { get; private set; }

    /// <returns>Where the value begins.</returns>
    public static int SkipName(ReadOnlySpan<byte> line, out int length)
    {
        length = line.IndexOfAnyExcept(NameBytes);
        return length > 0 && line[length..].TrimStart((byte)' ') is [(byte)':', .. var value]
            ? line.Length - value.Length
            : throw new HttpFailureException(FailureCauses.Invalid);
    }

    public bool MoveNext()
    {
        if (rest is [] or [(byte)'\n', ..] or [(byte)'\r', (byte)'\n', ..])
        {
            return false;
        }

        var start = SkipName(rest, out var nameLength);
        var end = start;
        int next;
        while (true)
        {
            end += rest[end..].IndexOfAny((byte)'\r', (byte)'\n', (byte)0);
            next = rest[end..] is [(byte)'\r', (byte)'\n', ..] ? end + 2 : end + 1;
            if (rest[next - 1] == '\n' && rest[next..] is not [(byte)' ' or (byte)'\t', ..])
            {
                break;
            }

            rest[end..next].Fill((byte)' ');
        }

        Name = rest[..nameLength];
        Value = ((ReadOnlySpan<byte>)rest[start..end]).Trim(" \t"u8);
        rest = rest[next..];
        return true;
    }
}
