namespace BotArmy.Protocols.Connections;

public enum DisconnectionKind
{
    Broken,

    /// <summary>The server closed a socket, and gave no fault as its reason.</summary>
    Closed,

    /// <summary>An event stream came to its end, which is no fault.</summary>
    Finished,
}
