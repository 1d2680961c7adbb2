using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;

namespace BotArmy.Reporting.Page;

/// <summary>
/// A step's histogram cut down to a few bins, even on a logarithmic scale from its minimum to its maximum.
/// </summary>
internal static class Distribution
{
    private const int MostBins = 36;
    private const double ShortestMilliseconds = 0.001;

    // Several of the histogram's own buckets; narrower bins would show those as stripes.
    private const double NarrowestBin = 0.03;

    public static void Write(Utf8JsonWriter json, BotStep step)
    {
        var lowest = Math.Max(step.Min, ShortestMilliseconds);
        var span = Math.Max(NarrowestBin, Math.Log(step.Max / lowest));
        var bins = new long[step.Count == 0 ? 0 : Math.Min(MostBins, (int)(span / NarrowestBin))];
        foreach (var (bucket, count) in step.Tally.Durations.Buckets)
        {
            var fraction = Math.Log(Math.Max(lowest, Histogram.MiddleOf(bucket).TotalMilliseconds) / lowest) / span;
            bins[Math.Min(bins.Length - 1, (int)(fraction * bins.Length))] += count;
        }

        json.WriteNumber("binsFrom", lowest);
        json.WriteNumber("binsTo", Math.Round(lowest * Math.Exp(span), 6));
        json.WritePropertyName("bins");
        json.WriteRawValue($"[{string.Join(',', bins)}]", skipInputValidation: true);
    }
}
