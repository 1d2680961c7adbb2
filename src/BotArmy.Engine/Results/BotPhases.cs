using BotArmy.Engine.Metrics;

namespace BotArmy;

/// <summary>
/// Where the time of a step's requests went. Only those that opened a connection have the first three.
/// </summary>
public sealed class BotPhases
{
    internal BotPhases(RequestStats stats) =>
        All = [.. Enum.GetValues<RequestPhase>().Select(phase => new BotPhase(phase, stats[phase]))];

    /// <summary>Finding the host's address. It is about 0 for an address, or a name that was just looked up.</summary>
    public BotPhase Dns => All[(int)RequestPhase.Dns];

    /// <summary>Opening the TCP connection: about one round trip of the network.</summary>
    public BotPhase Connect => All[(int)RequestPhase.Connect];

    public BotPhase Tls => All[(int)RequestPhase.Tls];

    /// <summary>From the last byte of the request to the first of the response: a round trip, and the server.</summary>
    public BotPhase FirstByte => All[(int)RequestPhase.FirstByte];

    /// <summary>From the first byte of the response to its last.</summary>
    public BotPhase Download => All[(int)RequestPhase.Download];

    internal BotPhase[] All { get; }

    public override string ToString() =>
        string.Join("; ", All.Where(phase => phase.Count > 0).Select(phase => $"{phase.Name} {phase}"));
}
