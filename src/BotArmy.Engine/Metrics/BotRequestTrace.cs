namespace BotArmy;

/// <summary>The W3C trace id of a slow or a failed request, to look up in the target's own tracing.</summary>
public sealed record BotRequestTrace
{
    internal BotRequestTrace(string step, string traceId, BtOutcome outcome, TimeSpan duration)
    {
        Step = step;
        TraceId = traceId;
        Outcome = outcome;
        Duration = duration;
    }

    public string Step { get; }

    public string TraceId { get; }

    public BtOutcome Outcome { get; }

    public TimeSpan Duration { get; }
}
