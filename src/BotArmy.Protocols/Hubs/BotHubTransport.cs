namespace BotArmy;

/// <summary>The ways in which a SignalR client can talk to its hub.</summary>
public enum BotHubTransport
{
    /// <summary>One socket for both directions.</summary>
    WebSockets = 1,

    /// <summary>An event stream from the hub, and a request for each message to it.</summary>
    ServerSentEvents = 2,

    /// <summary>Requests in both directions.</summary>
    LongPolling = 4,
}
