using BotArmy.Engine;
using BotArmy.Engine.Bots;

namespace BotArmy.Protocols.Http;

/// <summary>The HTTP settings of a run, as data that can travel to another process.</summary>
internal sealed record HttpOptions : IRunOption
{
    public const int DefaultBodySize = 32 << 20;
    public const int LargestBodySize = 1 << 30;
    public const int DefaultRedirections = 10;
    public const int MostRedirections = 100;

    public static HttpOptions Default { get; } = new();

    public Uri? BaseUri { get; init; }

    public bool ShareConnections { get; init; }

    public bool SkipCertificateCheck { get; init; }

    /// <summary>The client certificate and its private key, as PKCS #12 with no password.</summary>
    public byte[]? Certificate { get; init; }

    public bool Http2 { get; init; }

    public Uri? Proxy { get; init; }

    /// <summary>The most bytes in a response's body, both as sent and once decompressed.</summary>
    public int MaximumBodySize { get; init; } = DefaultBodySize;

    public int MaximumRedirection { get; init; } = DefaultRedirections;

    public bool TraceParent { get; init; }

    /// <summary>
    /// Sends even plain HTTP/1.1 by the general transport, so that tests hold both to the same behaviour.
    /// </summary>
    public bool UsesHandler { get; init; }

    public static HttpOptions Of(Run run) => run.Plan.Option<HttpOptions>() ?? Default;

    public void Prepare(Run run)
    {
        if (BaseUri is not (null or { IsAbsoluteUri: true, Scheme: "http" or "https", Query: "", Fragment: "" }))
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument,
                "-BaseUri must start with http:// or https:// and have no query, as in http://localhost:8080/api.");
        }

        if (Proxy is not (null or { IsAbsoluteUri: true, Scheme: "http" or "https" or "socks4" or "socks5" }))
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument,
                "-Proxy must start with http://, https://, socks4:// or socks5://, as in http://localhost:3128.");
        }

        // Now, so that no bot has to load the certificate.
        HttpService.Of(run);
    }
}
