namespace BotArmy.Engine.Metrics;

/// <summary>How often bots came to a node, or went from one step to another, and how that went.</summary>
/// <param name="Failed">Failures and errors.</param>
public readonly record struct VisitStats(long Count, long Failed, double Milliseconds)
{
    public static VisitStats Of(BtOutcome outcome, TimeSpan duration) =>
        new(1, outcome is BtOutcome.Fail or BtOutcome.Error ? 1 : 0, duration.TotalMilliseconds);

    public static VisitStats operator +(VisitStats left, VisitStats right) =>
        new(left.Count + right.Count, left.Failed + right.Failed, left.Milliseconds + right.Milliseconds);
}
