namespace BotArmy.Engine.Metrics;

/// <summary>The values that a counter or a gauge was given.</summary>
internal readonly record struct Readings(long Count, double Sum, double Min, double Max, double Last, TimeSpan LastAt)
{
    public static Readings Of(double value, TimeSpan at) => new(1, value, value, value, value, at);

    public static Readings operator +(Readings left, Readings right) =>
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
