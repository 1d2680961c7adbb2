namespace BotArmy.Engine.Metrics;

/// <summary>The values that a counter or a gauge was given.</summary>
public readonly record struct MetricValues(long Count, double Sum, double Min, double Max, double Last, TimeSpan LastAt)
{
    public static MetricValues Of(double value, TimeSpan at) => new(1, value, value, value, value, at);

    public static MetricValues operator +(MetricValues left, MetricValues right) =>
        left.Count == 0 ? right
        : right.Count == 0 ? left
        : (right.LastAt >= left.LastAt ? right : left) with
        {
            Count = left.Count + right.Count,
            Sum = left.Sum + right.Sum,
            Min = Math.Min(left.Min, right.Min),
            Max = Math.Max(left.Max, right.Max),
        };
}
