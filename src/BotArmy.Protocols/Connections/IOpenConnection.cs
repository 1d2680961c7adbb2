namespace BotArmy.Protocols.Connections;

/// <summary>One opening of a socket or a stream. It delivers messages until it ends; disposing cuts it.</summary>
public interface IOpenConnection : IDisposable
{
    /// <summary>Completes after the last message, and never faults.</summary>
    Task<Disconnection> Ended { get; }

    /// <summary>How long the server wants a client to wait before it connects again, if it has said.</summary>
    TimeSpan? RetryAfter { get; }

    /// <summary>Takes leave as the protocol asks, and waits for the answer if one is due.</summary>
    Task CloseAsync(CancellationToken token);
}
