namespace BotArmy.Engine.Metrics;

/// <summary>All that is known of one step over some period. Tallies add up; nothing is ever averaged.</summary>
public sealed class StepStats
{
    public Histogram Durations { get; init; } = new();

    public long Failed { get; set; }

    public long Errors { get; set; }

    /// <summary>The part of the count that rules on failures leave out unless they name the step.</summary>
    public long Exempt { get; set; }

    /// <summary>The part of <see cref="Failed"/> that is exempt.</summary>
    public long ExemptFailed { get; set; }

    /// <summary>The values of a counter or a gauge, which have no durations.</summary>
    public MetricValues Readings { get; set; }

    /// <summary>Null for what is no request, and in a result from before these were measured.</summary>
    public RequestStats? Details { get; set; }

    public long Count => Durations.Count + Readings.Count;

    public long NotExempt => Count - Exempt;

    /// <summary>The failures and errors among <see cref="NotExempt"/>.</summary>
    public long NotExemptFailures => Failed + Errors - ExemptFailed;

    public static StepStats Sum(IEnumerable<StepStats> tallies)
    {
        var sum = new StepStats();
        foreach (var stats in tallies)
        {
            sum.Add(stats);
        }

        return sum;
    }

    public void Record(BtOutcome outcome, TimeSpan duration, RequestDetails? details = null)
    {
        Durations.Record(duration);
        Failed += outcome == BtOutcome.Fail ? 1 : 0;
        Errors += outcome == BtOutcome.Error ? 1 : 0;
        if (details is not null)
        {
            (Details ??= new()).Record(details);
        }
    }

    public void RecordExempt(BtOutcome outcome, TimeSpan duration, RequestDetails? details = null)
    {
        Record(outcome, duration, details);
        Exempt++;
        ExemptFailed += outcome == BtOutcome.Fail ? 1 : 0;
    }

    public void Add(StepStats other)
    {
        Durations.Add(other.Durations);
        Failed += other.Failed;
        Errors += other.Errors;
        Exempt += other.Exempt;
        ExemptFailed += other.ExemptFailed;
        Readings += other.Readings;
        if (other.Details is not null)
        {
            (Details ??= new()).Add(other.Details);
        }
    }
}
