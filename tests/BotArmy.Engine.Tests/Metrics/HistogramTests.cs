using CsCheck;
using HdrHistogram;

namespace BotArmy.Engine.Tests.Metrics;

public class HistogramTests
{
    private static readonly Gen<long[]> Samples =
        Gen.Double[0, 36].Select(exponent => (long)Math.Pow(2, exponent)).Array[1, 400];

    [Fact]
    public void Every_percentile_of_one_sample_is_that_sample() => Assert.All(
        Of([TimeSpan.FromMilliseconds(575).Ticks]).Percentiles(0.1, 50, 99.9, 100),
        time => Assert.Equal(575, time.TotalMilliseconds));

    [Fact]
    public void A_percentile_is_within_a_fifth_of_a_percent_of_the_sorted_samples() => Samples.Sample(
        samples =>
        {
            var sorted = samples.Order().ToArray();
            foreach (var percent in new[] { 1, 50, 90, 99 })
            {
                var truth = sorted[(((percent * sorted.Length) + 99) / 100) - 1];
                Assert.InRange(Of(samples).Percentile(percent).Ticks, truth * 0.998, Math.Min(truth * 1.002, sorted[^1]));
            }
        },
        seed: "0000000000a1",
        threads: 1);

    [Fact]
    public void Parts_add_up_to_exactly_the_whole() => Gen.Select(Samples, Samples).Sample(
        (first, second) =>
        {
            var (sum, whole) = (Of(first), Of([.. first, .. second]));
            sum.Add(Of(second));
            Assert.Equal(whole.Buckets, sum.Buckets);
            Assert.Equal((whole.Count, whole.Min, whole.Mean, whole.Max), (sum.Count, sum.Min, sum.Mean, sum.Max));
        },
        seed: "0000000000a1",
        threads: 1);

    [Fact]
    public void It_agrees_with_HdrHistogram_which_needs_over_100_KB_for_it()
    {
        var random = new Random(5);
        var samples = Enumerable.Range(0, 20_000).Select(_ => (long)(1e5 * -Math.Log(1 - random.NextDouble()))).ToArray();
        var reference = new LongHistogram(TimeSpan.TicksPerHour, 3);
        Array.ForEach(samples, reference.RecordValue);
        Assert.All(new[] { 50, 95, 99.9 }, percent => Assert.Equal(
            1, (double)Of(samples).Percentile(percent).Ticks / reference.GetValueAtPercentile(percent), tolerance: 0.003));
        Assert.InRange(reference.GetEstimatedFootprintInBytes(), 100_000, int.MaxValue);
    }

    private static Engine.Metrics.Histogram Of(long[] ticks)
    {
        var histogram = new Engine.Metrics.Histogram();
        Array.ForEach(ticks, sample => histogram.Record(new TimeSpan(sample)));
        return histogram;
    }
}
