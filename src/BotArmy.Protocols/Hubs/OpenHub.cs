using System.Net.WebSockets;
using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Messages;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.Http.Connections.Client;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace BotArmy.Protocols.Hubs;

/// <summary>One opening of a hub connection, on Microsoft's client and over the bot's own connections.</summary>
internal sealed class OpenHub : IOpenConnection, IServiceProvider
{
    private readonly TaskCompletionSource<Disconnection> ended =
        new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly LiveConnection connection;
    private readonly ListeningProtocol protocol;
    private readonly HubConnection hub;
    private HttpMessageInvoker? invoker;
    private WebSocket? socket;
    private volatile bool isCut;

    private OpenHub(LiveConnection connection, BotHubTransport? transport)
    {
        this.connection = connection;
        var options = new HttpConnectionOptions
        {
            Transports = transport is { } only ? (HttpTransportType)only : HttpTransports.All,
            DefaultTransferFormat = TransferFormat.Text,
            HttpMessageHandlerFactory = standard =>
            {
                standard.Dispose();
                return new SessionHandler(connection.Session.Cookies, connection.Request, connection.Login, Invoker);
            },
            WebSocketFactory = UpgradeAsync,
        };
        protocol = new ListeningProtocol(Deliver);

        // A HubConnectionBuilder would make a container of services for each bot.
        var factory = new HttpConnectionFactory(Options.Create(options), NullLoggerFactory.Instance);
        hub = new HubConnection(
            factory, protocol, new UriEndPoint(connection.Request.Uri), this, NullLoggerFactory.Instance)
        {
            HandshakeTimeout = Timeout.InfiniteTimeSpan,
        };
        hub.Closed += fault =>
        {
            ended.TrySetResult(protocol.Close is { } close
                ? new(
                    close.Error is null ? DisconnectionKind.Closed : DisconnectionKind.Broken,
                    close.Error is null ? "Closed by the hub" : $"Closed by the hub: {Wording.OneLine(close.Error)}",
                    IsFinal: !close.AllowReconnect)
                : new(DisconnectionKind.Broken, CauseOf(fault, connection.Bot.Run)));
            return Task.CompletedTask;
        };
    }

    public Task<Disconnection> Ended => ended.Task;

    public TimeSpan? RetryAfter => null;

    /// <summary>The hub has said goodbye, so an error is that of the connection and not of a call.</summary>
    public bool IsClosing => protocol.Close is not null;

    public static async Task<IOpenConnection> StartAsync(
        LiveConnection connection, BotHubTransport? transport, CancellationToken token)
    {
        var open = new OpenHub(connection, transport);
        try
        {
            // When it is cancelled, the library still waits for a server to say goodbye.
            await open.hub.StartAsync(token).WaitAsync(token);
            return open;
        }
        catch (Exception fault)
        {
            open.Dispose();
            token.ThrowIfCancellationRequested();
            throw new HttpFailureException(CauseOf(fault, connection.Bot.Run));
        }
    }

    public static string CauseOf(Exception? fault, IRun run) => fault switch
    {
        null or OperationCanceledException => "Connection to the hub lost",
        AggregateException all => all.InnerExceptions.Select(each => each.InnerException).OfType<Exception>()
            .Select(each => CauseOf(each, run)).FirstOrDefault("The hub offers no transport that the bot may use"),
        HttpRequestException { StatusCode: { } status } => $"Hub refused: {FailureCauses.OfStatus((int)status)}",
        TimeoutException => "The hub sent nothing for 30s, not even a ping",
        WebSocketException => FailureCauses.Of(fault, run) ?? "Connection to the hub lost",
        InvalidDataException { Message: Payload.TooLarge } => Payload.TooLarge,
        InvalidDataException or JsonException => "Invalid response: not SignalR",
        HubException => $"Hub error: {Wording.OneLine(fault.Message)}",
        _ => FailureCauses.Of(fault, run) ?? Wording.OneLine(fault.Message),
    };

    /// <returns>The method's result as JSON.</returns>
    /// <exception cref="HubException">The hub answered with an error.</exception>
    public async Task<string> InvokeAsync(string method, byte[] arguments, CancellationToken token)
    {
        object?[] items = [.. JsonElement.Parse(arguments, JsonValues.Options).EnumerateArray().Cast<object>()];
        var result = await hub.InvokeCoreAsync(method, typeof(JsonElement), items, token).WaitAsync(token);
        return result is JsonElement json ? json.GetRawText() : "null";
    }

    public Task CloseAsync(CancellationToken token) => hub.StopAsync(token).WaitAsync(token);

    public void Dispose()
    {
        isCut = true;
        socket?.Abort();
        invoker?.Dispose();
        _ = hub.DisposeAsync().AsTask();
    }

    object? IServiceProvider.GetService(Type serviceType) => null;

    private HttpMessageInvoker Invoker() => isCut
        ? throw new HttpFailureException(FailureCauses.Closed)
        : LazyInitializer.EnsureInitialized(
            ref invoker, () => connection.Session.Service.Connector.NewInvoker(keepsConnections: true));

    private void Deliver(string target, string message) => connection.Deliver(
        new BotMessage(connection.Bot, Payload.Of(message), connection.Name, null, target), "Messages received");

    private async ValueTask<WebSocket> UpgradeAsync(WebSocketConnectionContext context, CancellationToken token)
    {
        // The connection of the negotiation has no more use. A hub that redirects, as Azure's does, gave a token there.
        Interlocked.Exchange(ref invoker, null)?.Dispose();
        var given = context.Options.AccessTokenProvider is { } provider ? await provider() : null;
        return socket =
            await Handshake.MakeAsync(connection, context.Uri, given is null ? null : $"Bearer {given}", token);
    }
}
