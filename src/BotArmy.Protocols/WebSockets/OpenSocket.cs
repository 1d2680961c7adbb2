using System.Net.WebSockets;
using BotArmy.Plugins;
using BotArmy.Protocols.Connections;
using Websocket.Client;

namespace BotArmy.Protocols.WebSockets;

/// <summary>An open WebSocket. No other type names Websocket.Client, so it loads only when a socket opens.</summary>
internal sealed class OpenSocket : IOpenConnection
{
    private readonly WatchedSocket socket;
    private readonly WebsocketClient client;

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
        var wire = new OpenSocket(connection, opened);
        await wire.client.StartOrFail();
        return wire;
    }

    /// <summary>Sends straight on the socket, so that a send that fails is always seen, with its cause.</summary>
    public ValueTask SendAsync(byte[] bytes, bool isText) => socket.SendAsync(
        bytes.AsMemory(), isText ? WebSocketMessageType.Text : WebSocketMessageType.Binary, true, default);

    public void Break(string cause) => socket.Break(cause);

    public Task CloseAsync(CancellationToken token) =>
        socket.CloseAsync(WebSocketCloseStatus.NormalClosure, null, token);

    public void Dispose()
    {
        client.Dispose();
        socket.Dispose();
    }
}
