namespace BotArmy.Protocols.Connections;

/// <summary>How a connection ended.</summary>
/// <param name="IsFinal">The server asked the client not to connect again.</param>
public sealed record Disconnection(DisconnectionKind Kind, string Cause, bool IsFinal = false);
