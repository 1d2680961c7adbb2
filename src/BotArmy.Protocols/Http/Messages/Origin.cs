namespace BotArmy.Protocols.Http.Messages;

/// <summary>Where a connection goes. Requests with equal origins may use the same one.</summary>
/// <param name="TlsName">The name that the server's certificate must bear, or null without TLS.</param>
public sealed record Origin(string Host, int Port, string? TlsName)
{
    /// <summary>The value of a Host header.</summary>
    public string Authority =>
        (Host.Contains(':') ? $"[{Host}]" : Host) + (Port == (TlsName is null ? 80 : 443) ? "" : $":{Port}");

    public static Origin Of(Uri uri, string? hostHeader = null) => new(
        uri.IdnHost,
        uri.Port,
        uri.Scheme != Uri.UriSchemeHttps ? null
        : hostHeader is not null && Uri.TryCreate($"https://{hostHeader}", UriKind.Absolute, out var named)
            ? named.IdnHost
        : uri.IdnHost);
}
