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
    private bool saysClose;
    private bool saysKeepAlive;
    private bool hasBadLength;
    private bool hasUnknownCoding;

    /// <param name="bytes">Lines that each end with a line feed. They are kept, and unfolded in place.</param>
    public ResponseHead(byte[] bytes)
    {
        this.bytes = bytes;
        var rest = bytes.AsSpan();
        if (!rest.StartsWith("HTTP/"u8) || rest.Length < 13 || !char.IsAsciiDigit((char)rest[7]) || rest[8] != ' '
            || rest[12..] is not ([(byte)' ' or (byte)'\n', ..] or [(byte)'\r', (byte)'\n', ..])
            || !int.TryParse(rest[9..12], NumberStyles.None, null, out var status) || status < 100)
        {
            throw new HttpFailureException(FailureCauses.Invalid);
        }

        Status = status;
        for (var lines = new HeaderLines(bytes); lines.MoveNext();)
        {
            Note(lines.Name, lines.Value);
        }

        // RFC 9112 6.1: chunks overrule a length, but a sender of both is not trusted with another request.
        var isOld = rest[7] == '0';
        KeepsAlive = !saysClose && (saysKeepAlive || !isOld) && !(IsChunked && (isOld || ContentLength >= 0));
        ContentLength = IsChunked ? -1 : ContentLength;
    }

    public int Status { get; }

    /// <summary>The declared length of the body, or -1.</summary>
    public long ContentLength { get; private set; } = -1;

    public bool IsChunked { get; private set; }

    public bool IsCompressed { get; private set; }

    public bool SetsCookies { get; private set; }

    public bool KeepsAlive { get; }

    public bool IsHtml => this["Content-Type"]?.Contains("html", StringComparison.OrdinalIgnoreCase) == true;

    public bool IsHttp1 => bytes[5] == '1';

    public string Version => bytes[5] == '2' ? "2.0" : Encoding.ASCII.GetString(bytes, 5, 3);

    /// <summary>The values of a header, joined by commas, or null.</summary>
    public string? this[string name] => Values(name) is { Count: > 0 } values ? string.Join(", ", values) : null;

    /// <summary>Refuses a final response that leaves in doubt where its body ends.</summary>
    /// <param name="asksToUpgrade">Whether the request had an Upgrade header.</param>
    /// <returns>Whether a body follows.</returns>
    public bool CheckFraming(string method, bool asksToUpgrade)
    {
        if (Status == 101 && !asksToUpgrade)
        {
            throw new HttpFailureException("Invalid response: a switch of protocols that was not asked for");
        }

        var hasBody = Status is not (< 200 or 204 or 304) && method != "HEAD";
        return hasBody && (hasUnknownCoding || hasBadLength && !IsChunked)
            ? throw new HttpFailureException(FailureCauses.Invalid)
            : hasBody;
    }

    /// <summary>In HTTP/2 a body ends with its stream, whatever length was declared.</summary>
    public void CheckLength(long received)
    {
        if (ContentLength >= 0 && received != ContentLength)
        {
            throw new HttpFailureException(
                IsHttp1 ? FailureCauses.Closed : "Invalid response: the body does not match its Content-Length");
        }
    }

    /// <param name="raw">Gives a character for each byte.</param>
    public List<string> Values(string name, bool raw = false)
    {
        var values = new List<string>(1);
        for (var lines = new HeaderLines(bytes); lines.MoveNext();)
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
        for (var lines = new HeaderLines(bytes); lines.MoveNext();)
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
        for (var lines = new HeaderLines(bytes); lines.MoveNext();)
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

    private void Note(ReadOnlySpan<byte> name, ReadOnlySpan<byte> value)
    {
        switch (name.Length)
        {
            case 10 when Ascii.EqualsIgnoreCase(name, "Connection"u8):
                foreach (var item in value.Split((byte)','))
                {
                    saysClose |= Is(value[item], "close"u8);
                    saysKeepAlive |= Is(value[item], "keep-alive"u8);
                }

                break;
            case 10 when Ascii.EqualsIgnoreCase(name, "Set-Cookie"u8):
                SetsCookies = true;
                break;
            case 14 when Ascii.EqualsIgnoreCase(name, "Content-Length"u8):
                foreach (var item in value.Split((byte)','))
                {
                    hasBadLength |= !long.TryParse(value[item].Trim(" \t"u8), NumberStyles.None, null, out var length)
                        || ContentLength >= 0 && ContentLength != length;
                    ContentLength = length;
                }

                break;
            case 16 when Ascii.EqualsIgnoreCase(name, "Content-Encoding"u8):
                IsCompressed = true;
                break;
            case 17 when Ascii.EqualsIgnoreCase(name, "Transfer-Encoding"u8):
                foreach (var item in value.Split((byte)','))
                {
                    var isChunked = Is(value[item], "chunked"u8);
                    IsChunked |= isChunked;
                    hasUnknownCoding |= !isChunked && !Is(value[item], "identity"u8) && !Is(value[item], ""u8);
                }

                break;
        }

        static bool Is(ReadOnlySpan<byte> item, ReadOnlySpan<byte> word) =>
            Ascii.EqualsIgnoreCase(item.Trim(" \t"u8), word);
    }
}
