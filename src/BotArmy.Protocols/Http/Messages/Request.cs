namespace BotArmy.Protocols.Http.Messages;

/// <summary>
/// A request ready to send, but for the bot's cookies. It never changes, so bots share a constant one.
/// </summary>
public sealed class Request(string method, Uri uri, Header[] headers, byte[]? body = null)
{
    private static readonly Header[] Defaults =
    [
        new("User-Agent", $"BotArmy/{typeof(Request).Assembly.GetName().Version!.ToString(3)}"),
        new("Accept", "*/*"),
        new("Accept-Encoding", "gzip, deflate, br"),
    ];

    public string Method => method;

    public Uri Uri => uri;

    /// <summary>The headers that the user gave.</summary>
    public Header[] Headers => headers;

    public byte[]? Body => body;

    public Origin Origin => field ??= Origin.Of(uri, this["Host"]);

    public CookieAddress CookieAddress => CookieAddress.Of(uri, this["Host"]);

    /// <summary>
    /// The HTTP/1.1 request line and <see cref="Fields"/>, encoded once. The blank line is left to add.
    /// </summary>
    public byte[] Head { get => field ??= Encode(); init; }

    /// <summary>The headers whose values must never be shown.</summary>
    public Header[] Credentials => field ??=
    [
        .. Fields().Append(new("Cookie", this["Cookie"]))
            .Where(header => header.Value is not null && ISecrets.IsSecretHeader(header.Name)),
    ];

    public string? this[string name] => Find(name) is >= 0 and var index ? headers[index].Value : null;

    /// <summary>Whether a method changes nothing on the server, by RFC 9110 9.2.1.</summary>
    public static bool IsSafe(string method) => method is "GET" or "HEAD" or "OPTIONS" or "TRACE";

    /// <summary>Whether the user gave the header, or asked to leave it out.</summary>
    public bool Names(string header) => Find(header) >= 0;

    /// <summary>Adds the headers that the request does not name itself.</summary>
    public Request WithDefaults(IEnumerable<Header> defaults) =>
        new(method, uri, [.. headers, .. defaults.Where(header => Find(header.Name) < 0)], body);

    /// <summary>The headers to send, apart from Host, Cookie and those that frame the body.</summary>
    public IEnumerable<Header> Fields()
    {
        foreach (var header in headers)
        {
            if (header.Value is not null && !header.Is("Host") && !header.Is("Cookie")
                && !header.Is("Content-Length") && !header.Is("Transfer-Encoding"))
            {
                yield return header;
            }
        }

        foreach (var header in Defaults)
        {
            if (Find(header.Name) < 0)
            {
                yield return header;
            }
        }

        if (uri.UserInfo.Length > 0 && Find("Authorization") < 0)
        {
            var login = Uri.UnescapeDataString(uri.UserInfo.Contains(':') ? uri.UserInfo : uri.UserInfo + ":");
            yield return new("Authorization", $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(login))}");
        }
    }

    private int Find(string name)
    {
        var index = headers.Length - 1;
        while (index >= 0 && !headers[index].Is(name))
        {
            index--;
        }

        return index;
    }

    private byte[] Encode()
    {
        var text = new StringBuilder(256)
            .Append(CultureInfo.InvariantCulture, $"{method} {uri.PathAndQuery} HTTP/1.1\r\n")
            .Append(CultureInfo.InvariantCulture, $"Host: {this["Host"] ?? Origin.Authority}\r\n");
        foreach (var (name, value) in Fields())
        {
            text.Append(name).Append(": ").Append(value).Append("\r\n");
        }

        if (body is not null || method is not ("GET" or "HEAD" or "DELETE" or "OPTIONS"))
        {
            text.Append(CultureInfo.InvariantCulture, $"Content-Length: {body?.Length ?? 0}\r\n");
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }
}
