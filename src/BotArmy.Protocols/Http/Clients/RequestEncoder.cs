using System.Net.Http.Headers;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Clients;

/// <summary>Turns a message into the very bytes that .NET's handler would send for it.</summary>
internal static class RequestEncoder
{
    private const string AcceptEncoding = "Accept-Encoding";

    private static readonly string[] Unusual = [AcceptEncoding, "Expect", "Transfer-Encoding", "Upgrade"];

    /// <returns>Null for a message with anything unusual.</returns>
    public static Request? Encode(HttpRequestMessage message)
    {
        var uri = message.RequestUri!;
        var method = HttpMethod.Parse(message.Method.Method).Method;
        if (message.Version != System.Net.HttpVersion.Version11 || method == "CONNECT" || uri.UserInfo.Length > 0
            || message.Content is not (null or ByteArrayContent)
            || Array.Exists(Unusual, message.Headers.NonValidated.Contains))
        {
            return null;
        }

        List<Header> headers = [new("Host", message.Headers.Host ?? Origin.Of(uri).Authority)];
        headers.AddRange(HeadersOf(message.Headers).Where(header => !header.Is("Host")));
        headers.Add(new(AcceptEncoding, "gzip, deflate, br"));
        using var body = new MemoryStream();
        if (message.Content is { } content)
        {
            content.CopyTo(body, null, CancellationToken.None);
            if (content.Headers.ContentLength != body.Length)
            {
                return null;
            }

            headers.AddRange(HeadersOf(content.Headers));
        }
        else if (method is not ("GET" or "HEAD" or "DELETE" or "OPTIONS"))
        {
            headers.Add(new("Content-Length", "0"));
        }

        var head = new StringBuilder(256).Append(method).Append(' ').Append(uri.PathAndQuery).Append(" HTTP/1.1\r\n");
        headers.ForEach(header => head.Append(header.Name).Append(": ").Append(header.Value).Append("\r\n"));
        if (headers.Exists(static header => header.Value.AsSpan().ContainsAnyExceptInRange(' ', '~')))
        {
            return null;
        }

        // The rest are in the bytes, and nothing asks for them.
        headers.RemoveAll(
            static each => !each.Is("Host") && !each.Is("Connection") && !ISecrets.IsSecretHeader(each.Name));
        return new Request(method, uri, [.. headers], body.Length == 0 ? null : body.ToArray())
        {
            Head = Encoding.ASCII.GetBytes(head.ToString()),
        };
    }

    private static IEnumerable<Header> HeadersOf(HttpHeaders headers) =>
        headers.NonValidated.Select(static each => new Header(each.Key, each.Value.ToString()));
}
