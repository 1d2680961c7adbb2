using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Connections;

/// <summary>The arguments of the cmdlets that open a lasting connection.</summary>
/// <param name="Opening">A snapshot of the request that opens it, with its login and its time-out.</param>
public sealed record ConnectionSettings(RequestSettings Opening)
{
    public Script? OnMessage { get; init; }

    public bool Reconnect { get; init; }
}
