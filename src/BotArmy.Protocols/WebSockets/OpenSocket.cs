using System.Net.WebSockets;
using BotArmy.Protocols.Connections;
using Websocket.Client;

namespace BotArmy.Protocols.WebSockets;

/// <summary>An open WebSocket. No other type names Websocket.Client, so it loads only when a socket opens.</summary>
internal sealed class OpenSocket : IOpenConnection
{
    private readonly WatchedSocket socket;
    private readonly WebsocketClient client;
    private long offered;

    private OpenSocket(LiveConnection connection, WebSocket opened)
    {
        socket = new WatchedSocket(opened, connection.Bot.Run);

        // The connection reconnects by itself, so that each attempt is timed and carries the cookies of that moment.
        client = new WebsocketClient(connection.Request.Uri, null, (_, _) => Task.FromResult<WebSocket>(socket))
        {
            IsReconnectionEnabled = false,
            ReconnectTimeout = null,
            ErrorReconnectTimeout = null,
        };
        client.MessageReceived.Subscribe(message =>
        {
            var payload = message.MessageType == WebSocketMessageType.Text
                ? Payload.Of(message.Text ?? "")
                : Payload.Of(message.Binary ?? []);
            var received = new BotMessage(connection.Bot, payload, connection.Name);
            connection.Deliver(received, "Messages received");
        });
    }

    public Task<Disconnection> Ended => socket.Ended;

    public TimeSpan? RetryAfter => null;

    public static async Task<OpenSocket> StartAsync(LiveConnection connection, WebSocket opened)
    {
        var current = new OpenSocket(connection, opened);
        await current.client.StartOrFail();
        return current;
    }

    /// <summary>Call it on the bot's turn, so that messages are numbered in the order in which they go.</summary>
    public async Task SendAsync(Payload payload)
    {
        var number = Interlocked.Increment(ref offered);
        await (payload.Text is not { } text ? client.SendInstant(payload.Bytes!)
            : string.IsNullOrWhiteSpace(text) ? SendBlankAsync(text)
            : client.SendInstant(text));

        // The library drops a message without a word once the socket has ended.
        if (socket.Sends < number)
        {
            throw new WebSocketException(WebSocketError.ConnectionClosedPrematurely);
        }
    }

    public void Break(string cause) => socket.Break(cause);

    public Task CloseAsync(CancellationToken token) =>
        client.StopOrFail(WebSocketCloseStatus.NormalClosure, "").WaitAsync(token);

    public void Dispose()
    {
        client.Dispose();
        socket.Dispose();
    }

    /// <summary>The library refuses text that is empty or white space, which the protocol allows.</summary>
    private Task SendBlankAsync(string text) =>
        socket.SendAsync(Encoding.UTF8.GetBytes(text), WebSocketMessageType.Text, true, CancellationToken.None);
}
