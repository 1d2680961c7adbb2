using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;

namespace BotArmy.Reporting.Telemetry;

/// <summary>
/// Each step's percentiles over the time between two results. Those of a whole long run would hide every change.
/// </summary>
internal static class RecentPercentiles
{
    private static readonly (double Percent, string Label)[] Quantiles =
        [(50, "0.5"), (90, "0.9"), (95, "0.95"), (99, "0.99"), (100, "1")];

    /// <returns>Seconds, for the steps that ended in that time.</returns>
    public static IEnumerable<Sample> Between(BotResult? earlier, BotResult later)
    {
        var before = (earlier is null ? [] : MetricFamily.StepsOf(earlier))
            .ToDictionary(step => (step.Name, step.Kind), step => step.Tally.Durations);
        foreach (var step in MetricFamily.StepsOf(later))
        {
            var recent =
                Subtract(step.Tally.Durations, before.GetValueOrDefault((step.Name, step.Kind)) ?? new Histogram());
            foreach (var (percent, label) in recent is null ? [] : Quantiles)
            {
                yield return new Sample(
                    recent!.Percentile(percent).TotalSeconds, [.. MetricFamily.LabelsOf(step), ("quantile", label)]);
            }
        }
    }

    private static Histogram? Subtract(Histogram whole, Histogram part)
    {
        var buckets = whole.Buckets
            .Select(bucket => (bucket.Key, Count: bucket.Value - part.Buckets.GetValueOrDefault(bucket.Key)))
            .Where(bucket => bucket.Count > 0)
            .ToDictionary();
        return buckets.Count == 0
            ? null
            : new Histogram(
                buckets, Within(buckets.Keys.Min()), Within(buckets.Keys.Max()), whole.TotalTicks - part.TotalTicks);

        TimeSpan Within(int bucket) =>
            new(Math.Clamp(Histogram.MiddleOf(bucket).Ticks, whole.Min.Ticks, whole.Max.Ticks));
    }
}
