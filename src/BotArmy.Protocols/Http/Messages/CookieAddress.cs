namespace BotArmy.Protocols.Http.Messages;

/// <summary>Where a cookie comes from or goes to: an address, under the name in any Host header.</summary>
public readonly record struct CookieAddress(Uri Uri, Uri Named)
{
    public string Host => Named.IdnHost;

    /// <summary>Loopback counts as secure, as it does in browsers.</summary>
    public bool IsSecure => Uri.Scheme is "https" or "wss" || Uri.IsLoopback;

    public static implicit operator CookieAddress(Uri uri) => new(uri, uri);

    public static CookieAddress Of(Uri uri, string? hostHeader) =>
        hostHeader is not null && Uri.TryCreate($"http://{hostHeader}", UriKind.Absolute, out var named)
            ? new CookieAddress(uri, named)
            : uri;
}
