using BotArmy.Protocols.Http.Messages;

namespace BotArmy;

/// <summary>Where the time of one request went, redirects included. A phase that it did not complete is null.</summary>
public sealed class BotTiming
{
    private readonly RequestDetails details;
    private readonly ResponseHead? head;

    internal BotTiming(RequestDetails details, ResponseHead? head)
    {
        this.details = details;
        this.head = head;
    }

    /// <summary>Null on a connection that was open already, as are Connect and Tls.</summary>
    public TimeSpan? Dns => details[RequestPhase.Dns];

    public TimeSpan? Connect => details[RequestPhase.Connect];

    public TimeSpan? Tls => details[RequestPhase.Tls];

    /// <summary>From the last byte of the request to the first of the response.</summary>
    public TimeSpan? FirstByte => details[RequestPhase.FirstByte];

    /// <summary>From the first byte of the response to its last.</summary>
    public TimeSpan? Download => details[RequestPhase.Download];

    public long BytesSent => details.BytesSent;

    public long BytesReceived => details.BytesReceived;

    /// <summary>The entries of the last response's Server-Timing headers.</summary>
    public ReadOnlyCollection<BotServerTiming> ServerTiming =>
        field ??= [.. head?.Values("Server-Timing").SelectMany(BotServerTiming.Parse) ?? []];

    public override string ToString() => string.Join(", ", Enum.GetValues<RequestPhase>()
        .Where(phase => details[phase] is not null)
        .Select(phase => FormattableString.Invariant($"{phase} {details[phase]!.Value.TotalMilliseconds:0.0#}ms")));
}
