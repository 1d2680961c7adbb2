namespace BotArmy.Plugins;

/// <summary>A part of a request's time. Only a request that opens a connection has the first three.</summary>
public enum RequestPhase
{
    Dns,
    Connect,
    Tls,

    /// <summary>From the last byte of the request to the first of the response.</summary>
    FirstByte,

    /// <summary>From the first byte of the response to its last.</summary>
    Download,
}
