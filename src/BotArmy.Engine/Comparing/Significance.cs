using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Comparing;

/// <summary>
/// Tells a difference from sampling noise. A comparison makes three tests for each step, so each is strict: chance
/// alone passes it about once in a thousand times, or less.
/// </summary>
internal static class Significance
{
    // Standard deviations to each side of a 99% interval.
    private const double CriticalZ = 2.576;

    // The 99.9th percentile of chi-squared with one degree of freedom.
    private const double CriticalRatio = 10.83;

    /// <summary>
    /// Whether the intervals that hold the two true percentiles lie apart. It assumes no distribution.
    /// </summary>
    public static bool PercentilesDiffer(Histogram first, Histogram second, double percent)
    {
        var one = IntervalOf(first, percent);
        var other = IntervalOf(second, percent);
        return one.High < other.Low || other.High < one.Low;
    }

    /// <summary>
    /// A likelihood-ratio test, which unlike the normal approximation holds up when failures are rare.
    /// </summary>
    public static bool SharesDiffer(long firstPart, long firstWhole, long secondPart, long secondWhole)
    {
        var pooled = LogLikelihood(firstPart + secondPart, firstWhole + secondWhole);
        return 2 * (LogLikelihood(firstPart, firstWhole) + LogLikelihood(secondPart, secondWhole) - pooled)
            > CriticalRatio;
    }

    /// <summary>
    /// How many samples fall below the true percentile is binomial, which gives the ranks of the interval's ends. Where
    /// a rank lies outside the samples, they say nothing of that end.
    /// </summary>
    private static (TimeSpan Low, TimeSpan High) IntervalOf(Histogram times, double percent)
    {
        var count = (double)times.Count;
        var share = percent / 100;
        var spread = CriticalZ * Math.Sqrt(count * share * (1 - share));
        var low = Math.Floor((count * share) - spread);
        var high = Math.Ceiling((count * share) + spread) + 1;
        return (low < 1 ? TimeSpan.Zero : AtRank(low), high > count ? TimeSpan.MaxValue : AtRank(high));

        TimeSpan AtRank(double rank) => times.Percentile(100 * (rank - 0.5) / count);
    }

    private static double LogLikelihood(double part, double whole) =>
        part == 0 || part == whole
            ? 0
            : (part * Math.Log(part / whole)) + ((whole - part) * Math.Log(1 - (part / whole)));
}
