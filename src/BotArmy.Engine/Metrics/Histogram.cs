using System.Numerics;
using System.Runtime.InteropServices;

namespace BotArmy.Engine.Metrics;

/// <summary>
/// Durations in log-linear buckets, 256 for each doubling, so that a percentile is within 0.2% of the truth. The count,
/// minimum, mean and maximum are exact. Only the buckets in use take room, which is what lets every step have a
/// histogram for every second and every core. Saved results hold bucket numbers, so the layout must never change.
/// </summary>
public sealed class Histogram
{
    private const int Precision = 8;

    private readonly Dictionary<int, long> buckets = [];

    public Histogram()
    {
    }

    /// <summary>Rebuilds a histogram from its parts.</summary>
    public Histogram(IEnumerable<KeyValuePair<int, long>> buckets, TimeSpan min, TimeSpan max, double totalTicks)
    {
        this.buckets = new Dictionary<int, long>(buckets);
        Count = this.buckets.Values.Sum();
        Min = min;
        Max = max;
        TotalTicks = totalTicks;
    }

    public long Count { get; private set; }

    public TimeSpan Min { get; private set; }

    public TimeSpan Max { get; private set; }

    public double TotalTicks { get; private set; }

    public TimeSpan Mean => Count == 0 ? TimeSpan.Zero : new TimeSpan((long)Math.Round(TotalTicks / Count));

    /// <summary>How many samples each bucket holds, by bucket number.</summary>
    public IReadOnlyDictionary<int, long> Buckets => buckets;

    /// <summary>The duration in the middle of a bucket.</summary>
    public static TimeSpan MiddleOf(int bucket)
    {
        var shift = Math.Max(0, (bucket >> Precision) - 1);
        var lowest = (long)(bucket - (shift << Precision)) << shift;
        return new TimeSpan(lowest + ((1L << shift) >> 1));
    }

    public void Record(TimeSpan duration)
    {
        var ticks = Math.Max(0, duration.Ticks);
        var shift = Math.Max(0, BitOperations.Log2((ulong)ticks) - Precision);
        CollectionsMarshal.GetValueRefOrAddDefault(buckets, (shift << Precision) + (int)(ticks >> shift), out _)++;
        Include(1, new TimeSpan(ticks), new TimeSpan(ticks), ticks);
    }

    public void Add(Histogram other)
    {
        foreach (var (bucket, count) in other.buckets)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(buckets, bucket, out _) += count;
        }

        if (other.Count > 0)
        {
            Include(other.Count, other.Min, other.Max, other.TotalTicks);
        }
    }

    public TimeSpan Percentile(double percent) => Percentiles(percent)[0];

    /// <summary>For each percent, in rising order, the least duration that so many of the samples do not exceed.</summary>
    public TimeSpan[] Percentiles(params ReadOnlySpan<double> percents)
    {
        var durations = new TimeSpan[percents.Length];
        var sorted = buckets.Keys.Order().ToArray();
        var next = 0;
        var seen = 0L;
        for (var index = 0; index < percents.Length && Count > 0; index++)
        {
            // In decimal, since 99.9% of 1,000 must be 999 and not a hair more.
            var rank = Math.Max(1, (long)Math.Ceiling((decimal)percents[index] * Count / 100));
            while (seen < rank)
            {
                seen += buckets[sorted[next++]];
            }

            durations[index] = rank == Count ? Max
                : rank == 1 ? Min
                : new TimeSpan(Math.Clamp(MiddleOf(sorted[next - 1]).Ticks, Min.Ticks, Max.Ticks));
        }

        return durations;
    }

    private void Include(long count, TimeSpan min, TimeSpan max, double totalTicks)
    {
        Min = Count == 0 || min < Min ? min : Min;
        Max = max > Max ? max : Max;
        Count += count;
        TotalTicks += totalTicks;
    }
}
