using BotArmy.Engine.Metrics;

namespace BotArmy.Reporting.Telemetry;

/// <summary>A result in Prometheus's text format.</summary>
internal static class PrometheusText
{
    public const string MediaType = "text/plain; version=0.0.4";

    private static readonly double[] Bounds =
    [
        0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, double.PositiveInfinity,
    ];

    public static void Write(Stream stream, BotResult result)
    {
        var text = new StringBuilder();
        var army = ("army", result.Name);
        foreach (var family in MetricFamily.All)
        {
            var name = family.Name.Replace('.', '_') + family.Unit.Suffix + (family.IsTotal ? "_total" : "");
            Declare(text, name, family.IsTotal ? "counter" : "gauge", family.Help);
            foreach (var sample in family.Read(result))
            {
                Append(text, name, sample.Value, [army, .. sample.Labels]);
            }
        }

        foreach (var family in DurationFamily.All)
        {
            var name = family.Name.Replace('.', '_') + "_duration_seconds";
            Declare(text, name, "histogram", $"{family.Help}.");
            foreach (var (durations, labels) in family.Read(result))
            {
                AppendHistogram(text, name, durations, [army, .. labels]);
            }
        }

        stream.Write(Encoding.UTF8.GetBytes(text.ToString()));
    }

    private static void AppendHistogram(StringBuilder text, string name, Histogram histogram, (string, string)[] labels)
    {
        var counts = new long[Bounds.Length];
        foreach (var (bucket, count) in histogram.Buckets)
        {
            var index = Array.BinarySearch(Bounds, Histogram.MiddleOf(bucket).TotalSeconds);
            counts[index < 0 ? ~index : index] += count;
        }

        var soFar = 0L;
        foreach (var (bound, count) in Bounds.Zip(counts))
        {
            Append(text, name + "_bucket", soFar += count, [.. labels, ("le", Number(bound))]);
        }

        Append(text, name + "_sum", histogram.TotalTicks / TimeSpan.TicksPerSecond, labels);
        Append(text, name + "_count", histogram.Count, labels);
    }

    private static void Declare(StringBuilder text, string name, string type, string help) =>
        text.Append(CultureInfo.InvariantCulture, $"# HELP {name} {help}\n# TYPE {name} {type}\n");

    private static void Append(StringBuilder text, string name, double value, (string Name, string Value)[] labels) =>
        text.Append(name).Append('{')
            .AppendJoin(',', labels.Select(label => $"{label.Name}=\"{Escape(label.Value)}\""))
            .Append("} ").Append(Number(value)).Append('\n');

    private static string Escape(string value) => value.Replace(@"\", @"\\").Replace("\"", "\\\"").Replace("\n", @"\n");

    private static string Number(double value) =>
        double.IsInfinity(value) ? (value > 0 ? "+Inf" : "-Inf") : value.ToString(CultureInfo.InvariantCulture);
}
