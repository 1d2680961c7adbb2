namespace BotArmy.Protocols.Connections;

/// <summary>How a connection ended.</summary>
/// <param name="IsFinal">The server asked the client not to connect again.</param>
internal sealed record Hangup(HangupKind Kind, string Cause, bool IsFinal = false);
