namespace BotArmy.Protocols.Connections;

/// <summary>The arguments of New-BtWebSocket and of New-BtEventStream.</summary>
public sealed record ConnectionSettings(string Uri)
{
    /// <summary>Plain data, whose text may hold placeholders.</summary>
    public IDictionary? Headers { get; init; }

    public Script? OnMessage { get; init; }

    public bool Reconnect { get; init; }

    public TimeSpan? Timeout { get; init; }
}
