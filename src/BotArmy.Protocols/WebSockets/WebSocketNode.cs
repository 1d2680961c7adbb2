using BotArmy.Protocols.Connections;

namespace BotArmy.Protocols.WebSockets;

/// <summary>Opens a WebSocket.</summary>
internal sealed class WebSocketNode(string? name, ConnectionSettings settings)
    : ConnectNode("WebSocket", name, settings)
{
    public override async Task<IWire> DialAsync(LiveConnection connection, IWire? previous, CancellationToken token) =>
        await SocketWire.StartAsync(connection, await Handshake.MakeAsync(connection, token));
}
