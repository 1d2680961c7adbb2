namespace BotArmy.Protocols.Http;

/// <summary>W3C trace context. Ids are not drawn from the run's seed, since a replay must not reuse them.</summary>
internal static class TraceParents
{
    public static string NewTraceId() => Random.Shared.GetHexString(32, lowercase: true);

    /// <summary>The traceparent header of a new span, marked as sampled so that the server keeps the trace.</summary>
    public static string? HeaderFor(string? traceId) =>
        traceId is null ? null : $"00-{traceId}-{Random.Shared.GetHexString(16, lowercase: true)}-01";

    /// <summary>Offers a request's trace id to the result, which keeps those of the slowest and the failed.</summary>
    public static void Keep(IMeter meter, string step, string? traceId, Outcome outcome, TimeSpan duration)
    {
        if (traceId is not null)
        {
            var failed = outcome.Kind is BtOutcome.Fail or BtOutcome.Error or BtOutcome.Interrupted;
            meter.KeepTrace(step, traceId, failed ? BtOutcome.Fail : BtOutcome.Succeed, duration);
        }
    }
}
