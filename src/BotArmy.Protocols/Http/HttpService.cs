using BotArmy.Engine.Bots;
using BotArmy.Protocols.Http.Transports;

namespace BotArmy.Protocols.Http;

/// <summary>What the bots of a run share for HTTP: the options, the way to connect, and pooled connections.</summary>
internal sealed class HttpService : IDisposable
{
    private readonly Lazy<HttpMessageInvoker> streams;

    public HttpService(Run run)
    {
        Options = HttpOptions.Of(run);
        Connector = new Connector(Options);
        Shared = Options.ShareConnections ? NewTransport() : null;
        streams = new(() => new HttpMessageInvoker(Connector.NewHandler()));
    }

    public HttpOptions Options { get; }

    public Connector Connector { get; }

    /// <summary>The transport of every bot, if connections are shared.</summary>
    public ITransport? Shared { get; }

    /// <summary>
    /// Opens long-lived connections, such as WebSockets, with the run's TLS and proxy options. It adds no cookie and
    /// follows no redirect. The run disposes it.
    /// </summary>
    public HttpMessageInvoker Invoker => streams.Value;

    public static HttpService Of(Run run) => run.Service(static run => new HttpService(run));

    public ITransport NewTransport() => Options is { Http2: false, Proxy: null, UsesHandler: false }
        ? new SocketTransport(Connector, Options)
        : new HandlerTransport(Connector, Options);

    public void Dispose()
    {
        Shared?.Dispose();
        if (streams.IsValueCreated)
        {
            streams.Value.Dispose();
        }

        Connector.Dispose();
    }
}
