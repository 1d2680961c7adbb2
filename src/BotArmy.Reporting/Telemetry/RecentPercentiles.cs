using BotArmy.Engine.Metrics;

namespace BotArmy.Reporting.Telemetry;

/// <summary>
/// Each step's percentiles over the time between two results. Those of a whole long run would hide every change.
/// </summary>
internal static class RecentPercentiles
{
    private static readonly (double Percent, string Label)[] Quantiles =
        [(50, "0.5"), (90, "0.9"), (95, "0.95"), (99, "0.99"), (100, "1")];

    /// <returns>Seconds, for the steps that ended in that time.</returns>
    public static IEnumerable<Sample> Between(DurationFamily family, BotResult? earlier, BotResult later)
    {
        var before = (earlier is null ? [] : family.Read(earlier))
            .ToDictionary(series => (series.Labels[0], series.Labels[1]), series => series.Durations);
        foreach (var (durations, labels) in family.Read(later))
        {
            var recent = Subtract(durations, before.GetValueOrDefault((labels[0], labels[1])) ?? new Histogram());
            foreach (var (percent, label) in recent is null ? [] : Quantiles)
            {
                yield return new Sample(recent!.Percentile(percent).TotalSeconds, [.. labels, ("quantile", label)]);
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
