using System.Collections.Concurrent;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Transports;

namespace BotArmy.Protocols.Http;

/// <summary>What the bots of a run share for HTTP: the options, the way to connect, and pooled connections.</summary>
public sealed class HttpService : IDisposable
{
    private const int MostRemembered = 1000;

    private static readonly RunLocal<HttpService> Local = new(static run => new HttpService(run));

    private readonly Lazy<HttpMessageInvoker> streams;
    private readonly Lazy<HttpMessageInvoker> shared;
    private int remembered;

    public HttpService(IRun run)
    {
        Options = run.Plan.Feature<HttpOptions>() ?? new();
        Connector = new Connector(Options);
        Shared = Options.ShareConnections ? NewTransport() : null;
        streams = new(() => Connector.NewInvoker(keepsConnections: false));
        shared = new(() => Connector.NewInvoker(keepsConnections: true));
        Logins = new RunLogins(run, Options.BaseUri, Connector, Options, streams);
    }

    public HttpOptions Options { get; }

    public Connector Connector { get; }

    /// <summary>Whether bots keep their last page. A node that needs one sets it, before any bot starts.</summary>
    public bool KeepsPages { get; set; }

    internal RunLogins Logins { get; }

    /// <summary>The transport of every bot, if connections are shared.</summary>
    public ITransport? Shared { get; }

    /// <summary>
    /// Opens long-lived connections, such as WebSockets, with the run's TLS and proxy options. It adds no cookie and
    /// follows no redirect. The run disposes it.
    /// </summary>
    public HttpMessageInvoker Invoker => streams.Value;

    /// <summary>Null unless connections are shared.</summary>
    internal HttpMessageInvoker? SharedInvoker => Options.ShareConnections ? shared.Value : null;

    /// <summary>The first plain requests that scripts made, ready to send again.</summary>
    public ConcurrentDictionary<(string Method, string Uri), ScriptRequest> Remembered { get; } = new();

    public static HttpService Of(IRun run) => Local.Of(run);

    /// <summary>Gets a login ready, before any bot starts.</summary>
    public void Prepare(BotLogin? login)
    {
        if (login is not null)
        {
            Logins.Prepare(login);
        }
    }

    public void Remember((string Method, string Uri) key, ScriptRequest request)
    {
        if (remembered < MostRemembered && Remembered.TryAdd(key, request))
        {
            Interlocked.Increment(ref remembered);
        }
    }

    public ITransport NewTransport() => Options is { HttpVersion: "1.1", Proxy: null, UsesHandler: false }
        ? new SocketTransport(Connector, Options)
        : new HandlerTransport(Connector, Options);

    public void Dispose()
    {
        Logins.Dispose();
        Shared?.Dispose();
        foreach (var invoker in new[] { streams, shared }.Where(each => each.IsValueCreated))
        {
            invoker.Value.Dispose();
        }

        Connector.Dispose();
    }
}
