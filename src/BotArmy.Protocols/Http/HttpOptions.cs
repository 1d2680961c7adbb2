using BotArmy.Protocols.Http.Transports;

namespace BotArmy.Protocols.Http;

/// <summary>The HTTP settings of a run, as data that can travel to another process.</summary>
public sealed record HttpOptions : IRunFeature, IBaseAddress, ITransportOptions
{
    public const int DefaultBodySize = 32 << 20;
    public const int LargestBodySize = 1 << 30;
    public const int DefaultRedirections = 10;
    public const int MostRedirections = 100;

    public Uri? BaseUri { get; init; }

    /// <summary>For the requests to the origin of <see cref="BaseUri"/>.</summary>
    [Replay(ReplayMode.ByVariable)]
    public BotLogin? Login { get; init; }

    [Replay(ReplayMode.Never)]
    public bool ShareConnections { get; init; }

    public bool SkipCertificateCheck { get; init; }

    /// <summary>The client certificate, its private key and its chain, as PKCS #12 with no password.</summary>
    [Replay(ReplayMode.ByVariable)]
    public byte[]? Certificate { get; init; }

    public string HttpVersion { get; init; } = "1.1";

    [Replay(ReplayMode.ByVariable)]
    public Uri? Proxy { get; init; }

    /// <summary>The most bytes in a response's body, both as sent and once decompressed.</summary>
    public int MaximumBodySize { get; init; } = DefaultBodySize;

    public int MaximumRedirection { get; init; } = DefaultRedirections;

    public bool TraceParent { get; init; }

    /// <summary>
    /// Sends even plain HTTP/1.1 by the general transport, so that tests hold both to the same behaviour.
    /// </summary>
    internal bool UsesHandler { get; init; }

    bool ITransportOptions.Http2 => HttpVersion != "1.1";

    public void Attach(IRun run)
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

        if (Login is not null && BaseUri is null)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument,
                "The -Login of a run goes only to the origin of its -BaseUri, and this run has none. "
                + "Add -BaseUri, or give -Login to each request that needs it.");
        }

        // Now, so that no bot has to load the certificate.
        HttpService.Of(run).Prepare(Login);
    }
}
