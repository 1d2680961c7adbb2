using System.Net;
using System.Text.Unicode;

namespace BotArmy.Protocols.Http.Messages;

/// <summary>
/// A response's status line and headers, as HTTP/1.1 writes them. One pass finds what every request needs; text is
/// made only for whoever asks.
/// </summary>
public sealed class ResponseHead
{
    public const int Largest = 64 << 10;

    private readonly byte[] bytes;

    /// <param name="bytes">Lines that each end with a line feed.</param>
    public ResponseHead(byte[] bytes)
    {
        this.bytes = bytes;
        var rest = bytes.AsSpan();
        if (!rest.StartsWith("HTTP/"u8) || rest.Length < 13 || rest[8] != ' ' || rest[12] > ' '
            || !int.TryParse(rest[9..12], NumberStyles.None, null, out var status) || status < 100)
        {
            throw new HttpFailureException(FailureCauses.Invalid);
        }

        Status = status;
        KeepsAlive = rest[7] != '0';
        for (var lines = new Lines(bytes); lines.MoveNext();)
        {
            Note(lines.Name, lines.Value);
        }
    }

    public int Status { get; }

    /// <summary>The declared length of the body, or -1.</summary>
    public long ContentLength { get; private set; } = -1;

    public bool IsChunked { get; private set; }

    public bool IsCompressed { get; private set; }

    public bool SetsCookies { get; private set; }

    public bool KeepsAlive { get; private set; }

    public string Version => bytes[5] == '2' ? "2.0" : Encoding.ASCII.GetString(bytes, 5, 3);

    /// <summary>The values of a header, joined by commas, or null.</summary>
    public string? this[string name] => Values(name) is { Count: > 0 } values ? string.Join(", ", values) : null;

    public bool HasBody(Request request) => Status is not (< 200 or 204 or 304) && request.Method != "HEAD";

    /// <param name="raw">Gives a character for each byte.</param>
    public List<string> Values(string name, bool raw = false)
    {
        var values = new List<string>(1);
        for (var lines = new Lines(bytes); lines.MoveNext();)
        {
            if (Ascii.EqualsIgnoreCase(lines.Name, name))
            {
                values.Add(raw ? Encoding.Latin1.GetString(lines.Value) : Decode(lines.Value));
            }
        }

        return values;
    }

    public Dictionary<string, string> ToDictionary()
    {
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        for (var lines = new Lines(bytes); lines.MoveNext();)
        {
            var name = Decode(lines.Name);
            var value = Decode(lines.Value);
            headers[name] = headers.TryGetValue(name, out var earlier) ? $"{earlier}, {value}" : value;
        }

        return headers;
    }

    /// <summary>As .NET's handler would have it, which reads headers as Latin-1.</summary>
    public HttpResponseMessage ToMessage(HttpContent content)
    {
        const int ReasonStart = 13;
        var statusLine = bytes.AsSpan(0, bytes.AsSpan().IndexOfAny("\r\n"u8));
        var message = new HttpResponseMessage((HttpStatusCode)Status)
        {
            Version = System.Version.Parse(Version),
            ReasonPhrase = Encoding.Latin1.GetString(statusLine[Math.Min(ReasonStart, statusLine.Length)..]),
            Content = content,
        };
        for (var lines = new Lines(bytes); lines.MoveNext();)
        {
            var name = Encoding.Latin1.GetString(lines.Name);
            var value = Ascii.EqualsIgnoreCase(name, "Location")
                ? Decode(lines.Value)
                : Encoding.Latin1.GetString(lines.Value);
            _ = message.Headers.TryAddWithoutValidation(name, value)
                || content.Headers.TryAddWithoutValidation(name, value);
        }

        return message;
    }

    private static string Decode(ReadOnlySpan<byte> text) =>
        (Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text);

    private static bool Lists(ReadOnlySpan<byte> value, ReadOnlySpan<byte> token)
    {
        foreach (var range in value.Split((byte)','))
        {
            if (Ascii.EqualsIgnoreCase(value[range].Trim(" \t"u8), token))
            {
                return true;
            }
        }

        return false;
    }

    private void Note(ReadOnlySpan<byte> name, ReadOnlySpan<byte> value)
    {
        switch (name.Length)
        {
            case 10 when Ascii.EqualsIgnoreCase(name, "Connection"u8):
                KeepsAlive = KeepsAlive ? !Lists(value, "close"u8) : Lists(value, "keep-alive"u8);
                break;
            case 10 when Ascii.EqualsIgnoreCase(name, "Set-Cookie"u8):
                SetsCookies = true;
                break;
            case 14 when Ascii.EqualsIgnoreCase(name, "Content-Length"u8):
                ContentLength = long.TryParse(value, NumberStyles.None, null, out var length)
                    && (ContentLength < 0 || ContentLength == length)
                    ? length
                    : throw new HttpFailureException(FailureCauses.Invalid);
                break;
            case 16 when Ascii.EqualsIgnoreCase(name, "Content-Encoding"u8):
                IsCompressed = true;
                break;
            case 17 when Ascii.EqualsIgnoreCase(name, "Transfer-Encoding"u8):
                IsChunked |= Lists(value, "chunked"u8);
                break;
        }
    }

    /// <summary>Walks the header lines.</summary>
    private ref struct Lines(ReadOnlySpan<byte> head)
    {
        private ReadOnlySpan<byte> rest = head[(head.IndexOf((byte)'\n') + 1)..];

        public ReadOnlySpan<byte> Name { get; private set; }

        public ReadOnlySpan<byte> Value { get; private set; }

        public bool MoveNext()
        {
            while (rest.IndexOf((byte)'\n') is >= 0 and var end)
            {
                var line = rest[..end];
                rest = rest[(end + 1)..];

                // A line that starts with a space is the blank last one, or continues a value in an obsolete way.
                if (line is [> (byte)' ', ..])
                {
                    var colon = line.IndexOf((byte)':');
                    Name = colon > 0 ? line[..colon] : throw new HttpFailureException(FailureCauses.Invalid);
                    Value = line[(colon + 1)..];
                    Value = Value[Ascii.Trim(Value)];
                    return true;
                }
            }

            return false;
        }
    }
}
