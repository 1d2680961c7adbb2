using BotArmy.Engine.Metrics;

namespace BotArmy.Reporting.Json;

/// <summary>A whole histogram, bucket by bucket.</summary>
internal static class HistogramJson
{
    private const int LastBucket = 14_335;

    public static void WriteMembers(Utf8JsonWriter json, Histogram histogram)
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

    public static Histogram Read(JsonField field)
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
}
