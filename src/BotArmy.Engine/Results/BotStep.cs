using BotArmy.Engine.Metrics;

namespace BotArmy;

/// <summary>A named row of results. Times are in milliseconds, and cover failed runs of the step too.</summary>
public class BotStep
{
    internal BotStep(string name, BotStepKind kind, StepStats stats, TimeSpan period)
    {
        Name = name;
        Kind = kind;
        Tally = stats;
        Rate = period > TimeSpan.Zero ? stats.Count / period.TotalSeconds : 0;
        var times = stats.Durations.Percentiles(50, 90, 95, 99, 99.9).Select(time => time.TotalMilliseconds).ToArray();
        P50 = times[0];
        P90 = times[1];
        P95 = times[2];
        P99 = times[3];
        P999 = times[4];
    }

    public string Name { get; }

    public BotStepKind Kind { get; }

    /// <summary>How often the step ended: the sum of Succeeded, Failed and Errors.</summary>
    public long Count => Tally.Count;

    public long Succeeded => Count - Failed - Errors;

    public long Failed => Tally.Failed;

    /// <summary>How often a bot died in the step.</summary>
    public long Errors => Tally.Errors;

    /// <summary>The count for each second of load.</summary>
    public double Rate { get; }

    public double Min => Tally.Durations.Min.TotalMilliseconds;

    public double Mean => Tally.Durations.Mean.TotalMilliseconds;

    public double P50 { get; }

    public double P90 { get; }

    public double P95 { get; }

    public double P99 { get; }

    public double P999 { get; }

    public double Max => Tally.Durations.Max.TotalMilliseconds;

    /// <summary>Where the time went. Null unless the step is a request.</summary>
    public BotPhases? Phases => Kind == BotStepKind.Request ? field ??= new(Tally.Details ?? new()) : null;

    /// <summary>
    /// How many requests ended with each status. The keys are text, so that ConvertTo-Json takes them.
    /// </summary>
    public ReadOnlyDictionary<string, long> Statuses => field ??= new(new SortedList<string, long>(
        (Tally.Details?.Statuses ?? []).ToDictionary(
            status => status.Key.ToString(CultureInfo.InvariantCulture), status => status.Value),
        StringComparer.Ordinal));

    /// <summary>The bytes of the requests' headers and bodies, without those of TLS and TCP.</summary>
    public long BytesSent => Tally.Details?.BytesSent ?? 0;

    /// <summary>The same of the responses, before any decompression.</summary>
    public long BytesReceived => Tally.Details?.BytesReceived ?? 0;

    internal double FailurePercent => Count == 0 ? 0 : 100.0 * (Count - Succeeded) / Count;

    internal StepStats Tally { get; }

    public override string ToString() => Name;
}
