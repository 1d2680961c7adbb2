using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Results;

/// <summary>The members of a result that other projects use, and users must not come to rely on.</summary>
public static class ResultAccess
{
    public static BotResult ToResult(this RunRecord record) => new(record);

    public static BotInterval ToInterval(this TimelinePoint point) => new(point);

    public static BotStep ToStep(this StepStats stats, string name, BotStepKind kind, TimeSpan period) =>
        new(name, kind, stats, period);

    public static BotRequestTrace NewTrace(string step, string traceId, BtOutcome outcome, TimeSpan duration) =>
        new(step, traceId, outcome, duration);

    public static BotThresholdResult NewThresholdResult(
        string expression, bool passed, double? actual, string unit, string message) =>
        new(expression, passed, actual, unit, message);

    extension(BotResult result)
    {
        public RunRecord Record => result.Record;

        public IReadOnlyList<string> Bottlenecks => result.Bottlenecks;
    }

    extension(BotStep step)
    {
        public StepStats Tally => step.Tally;

        public double FailurePercent => step.FailurePercent;

        /// <summary>Empty unless the step's requests were measured in detail.</summary>
        public IReadOnlyList<BotPhase> AllPhases => step.Tally.Details is null ? [] : step.Phases?.All ?? [];

        /// <summary>As in "200: 95, 429: 5".</summary>
        public string StatusText => string.Join(", ", step.Statuses.Select(status => $"{status.Key}: {status.Value}"));
    }
}
