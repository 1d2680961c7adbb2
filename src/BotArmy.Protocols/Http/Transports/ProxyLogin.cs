using System.Net;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>
/// The login in a proxy's address. It goes with every request as Basic, where the handler would first send each one
/// without it. A proxy that asks for another scheme gets that from the handler.
/// </summary>
internal sealed class ProxyLogin(string user, string password, bool isSocks) : ICredentials
{
    private const string Header = "Proxy-Authorization";

    private readonly string basic = $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}"))}";

    public static ProxyLogin? Of(Uri? proxy) => proxy?.UserInfo.Split(':', 2) is [var user, var password]
        ? new(Uri.UnescapeDataString(user), Uri.UnescapeDataString(password), proxy.Scheme is "socks4" or "socks5")
        : null;

    /// <returns>Null for Basic, which the proxy has just refused.</returns>
    public NetworkCredential? GetCredential(Uri uri, string authType) =>
        authType.Equals("Basic", StringComparison.OrdinalIgnoreCase) ? null : new(user, password);

    /// <summary>Only plain HTTP is read by the proxy. In a tunnel, the header would reach the server.</summary>
    public void AddTo(HttpRequestMessage request)
    {
        if (!isSocks && request.RequestUri!.Scheme == Uri.UriSchemeHttp && !request.Headers.Contains(Header))
        {
            request.Headers.TryAddWithoutValidation(Header, basic);
        }
    }

    public Stream ForTunnel(Stream connection) => isSocks ? connection : new TunnelStream(connection, basic);

    /// <summary>The handler makes the CONNECT request itself, so the header is added to its bytes.</summary>
    private sealed class TunnelStream(Stream inner, string basic) : FilterStream(inner)
    {
        private bool isOpen;

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            isOpen = isOpen || !buffer.Span.StartsWith("CONNECT "u8);
            if (!isOpen && Encoding.Latin1.GetString(buffer.Span) is var head
                && !head.Contains(Header, StringComparison.OrdinalIgnoreCase))
            {
                buffer = Encoding.Latin1.GetBytes(head.Insert(head.Length - 2, $"{Header}: {basic}\r\n"));
            }

            return base.WriteAsync(buffer, cancellationToken);
        }
    }
}
