using BotArmy.Engine.Metrics;

namespace BotArmy.Reporting.Json;

/// <summary>The members that hold a tally: its failures, and its whole histogram or its readings.</summary>
internal static class TallyJson
{
    private const int LastBucket = 14_335;

    public static void WriteMembers(Utf8JsonWriter json, StepStats tally)
    {
        json.WriteNumber("failed", tally.Failed);
        json.WriteNumber("errors", tally.Errors);
        if (tally.Exempt > 0)
        {
            json.WriteNumber("exempt", tally.Exempt);
            json.WriteNumber("exemptFailed", tally.ExemptFailed);
        }

        if (tally.Durations.Count > 0)
        {
            json.WriteObject("histogram", () => Write(json, tally.Durations));
        }

        if (tally.Readings.Count > 0)
        {
            json.WriteObject("readings", () => Write(json, tally.Readings));
        }
    }

    public static StepStats Read(JsonField field)
    {
        var tally = new StepStats
        {
            Durations = field.Optional("histogram") is { } histogram ? ReadHistogram(histogram) : new Histogram(),
            Readings = field.Optional("readings") is { } readings ? ReadReadings(readings) : default,
        };
        tally.Failed = field["failed"].Whole(0, tally.Count);
        tally.Errors = field["errors"].Whole(0, tally.Count - tally.Failed);
        tally.Exempt = field.Optional("exempt")?.Whole(0, tally.Count) ?? 0;
        tally.ExemptFailed = field.Optional("exemptFailed")?.Whole(0, Math.Min(tally.Exempt, tally.Failed)) ?? 0;
        return tally;
    }

    private static void Write(Utf8JsonWriter json, Histogram histogram)
    {
        json.WriteNumber("count", histogram.Count);
        json.WriteMilliseconds("minMs", histogram.Min);
        json.WriteMilliseconds("maxMs", histogram.Max);
        json.WriteNumber("sumTicks", histogram.TotalTicks);

        // On one line, where an indenting writer would take four for each bucket.
        var pairs = histogram.Buckets.OrderBy(bucket => bucket.Key).Select(bucket => $"[{bucket.Key},{bucket.Value}]");
        json.WritePropertyName("buckets");
        json.WriteRawValue($"[{string.Join(',', pairs)}]", skipInputValidation: true);
    }

    private static void Write(Utf8JsonWriter json, MetricValues readings)
    {
        json.WriteNumber("count", readings.Count);
        json.WriteFigure("sum", readings.Sum);
        json.WriteFigure("min", readings.Min);
        json.WriteFigure("max", readings.Max);
        json.WriteFigure("last", readings.Last);
        json.WriteMilliseconds("lastAtMs", readings.LastAt);
    }

    private static Histogram ReadHistogram(JsonField field)
    {
        var buckets = new Dictionary<int, long>();
        var count = field["count"].Whole();
        var left = count;
        foreach (var pair in field["buckets"].Items())
        {
            if (pair.Items().ToArray() is not [var bucket, var samples]
                || !buckets.TryAdd(bucket.Place(LastBucket + 1), samples.Whole(1)))
            {
                throw pair.Expected("a new bucket's number and its count");
            }

            left = Math.Max(-1, left - samples.Whole(1));
        }

        var min = field["minMs"].Milliseconds();
        var max = field["maxMs"].Milliseconds();
        return left != 0 ? throw field["count"].Expected("the sum of the buckets")
            : min < TimeSpan.Zero || min > max ? throw field["minMs"].Expected("from 0 to maxMs")
            : new Histogram(buckets, min, max, field["sumTicks"].Amount());
    }

    private static MetricValues ReadReadings(JsonField field) => new(
        field["count"].Whole(1),
        field["sum"].Number(),
        field["min"].Number(),
        field["max"].Number(),
        field["last"].Number(),
        field["lastAtMs"].Milliseconds());
}
