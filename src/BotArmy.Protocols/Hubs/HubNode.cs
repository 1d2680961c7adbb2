using BotArmy.Protocols.Connections;

namespace BotArmy.Protocols.Hubs;

/// <summary>Connects to a SignalR hub.</summary>
/// <param name="transport">Null to take the best that works, as a real client does.</param>
public sealed class HubNode(string? name, ConnectionSettings settings, BotHubTransport? transport = null)
    : ConnectNode("Hub", name, settings)
{
    protected override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?>(base.Settings) { ["Transport"] = transport?.ToString() };

    public override Task<IOpenConnection> ConnectAsync(
        LiveConnection connection, IOpenConnection? previous, CancellationToken token) =>
        OpenHub.StartAsync(connection, transport, token);
}
