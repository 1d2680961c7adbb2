using BotArmy.Protocols.Connections;

namespace BotArmy.Protocols.WebSockets;

/// <summary>Opens a WebSocket.</summary>
public sealed class WebSocketNode(string? name, ConnectionSettings settings)
    : ConnectNode("WebSocket", name, settings)
{
    public override async Task<IOpenConnection> ConnectAsync(
        LiveConnection connection, IOpenConnection? previous, CancellationToken token) =>
        await OpenSocket.StartAsync(
            connection, await Handshake.MakeAsync(connection, connection.Request.Uri, null, token));
}
