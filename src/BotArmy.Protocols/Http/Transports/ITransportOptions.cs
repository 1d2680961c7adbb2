namespace BotArmy.Protocols.Http.Transports;

/// <summary>The options of a run that say how to connect, and how much to read.</summary>
public interface ITransportOptions
{
    bool ShareConnections { get; }

    bool SkipCertificateCheck { get; }

    byte[]? Certificate { get; }

    bool Http2 { get; }

    Uri? Proxy { get; }

    int MaximumBodySize { get; }
}
