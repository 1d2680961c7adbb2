using BotArmy.Core.Text;

namespace BotArmy.Engine.Verdicts;

/// <summary>Reads thresholds, and answers a typo with the nearest valid spelling.</summary>
public static partial class ThresholdParser
{
    public static readonly TimeSpan ShortestWindow = TimeSpan.FromSeconds(1);
    public static readonly TimeSpan LongestWindow = TimeSpan.FromHours(1);

    private const int LongestText = 1000;
    private const string NameGoesFirst =
        "The name of a step or of a custom metric goes before a colon, as in 'Orders: count > 10'.";

    private static readonly string[] Operators = ["<", "<=", ">", ">=", "==", "!="];
    private static readonly string[] UsualPercentiles = ["p95", "p99", "p90", "p50", "p999"];
    private static readonly string[] Sizes = ["KB", "MB", "GB", "TB"];

    private static readonly Dictionary<string, RequestPhase> Phases = Enum.GetValues<RequestPhase>()
        .ToDictionary(phase => phase.ToString().ToLowerInvariant(), StringComparer.OrdinalIgnoreCase);

    private static readonly Dictionary<string, Metric> Metrics = new(StringComparer.OrdinalIgnoreCase)
    {
        ["min"] = Metric.Min,
        ["mean"] = Metric.Mean,
        ["max"] = Metric.Max,
        ["count"] = Metric.Count,
        ["rate"] = Metric.Rate,
        ["failures"] = Metric.Failures,
        ["errors"] = Metric.Errors,
        ["dropped"] = Metric.Dropped,
        ["value"] = Metric.Value,
        ["lag"] = Metric.Lag,
        ["bytessent"] = Metric.BytesSent,
        ["bytesreceived"] = Metric.BytesReceived,
    };

    // What people bring from other tools and from PowerShell, and what it is called here.
    private static readonly Dictionary<string, string> Synonyms = new(StringComparer.OrdinalIgnoreCase)
    {
        ["avg"] = "mean",
        ["average"] = "mean",
        ["med"] = "p50",
        ["median"] = "p50",
        ["rps"] = "rate",
        ["failed"] = "failures",
        ["ttfb"] = "firstbyte",
        ["waiting"] = "firstbyte",
        ["receiving"] = "download",
        ["statuses"] = "status",
        ["="] = "==",
        ["=<"] = "<=",
        ["=>"] = ">=",
        ["<>"] = "!=",
        ["-lt"] = "<",
        ["-le"] = "<=",
        ["-gt"] = ">",
        ["-ge"] = ">=",
        ["-eq"] = "==",
        ["-ne"] = "!=",
    };

    /// <summary>Reads them all, and reports every fault together.</summary>
    public static IReadOnlyList<Threshold> ParseAll(IEnumerable<string>? texts)
    {
        var thresholds = new List<Threshold>();
        var faults = new List<string>();
        foreach (var text in texts ?? [])
        {
            try
            {
                thresholds.Add(Parse(text.Trim()));
            }
            catch (BotArmyException fault)
            {
                faults.Add($"Threshold '{(text.Length > LongestText ? text[..40] + "..." : text)}': {fault.Message}");
            }
        }

        return faults.Count == 0 ? thresholds : throw Fault(string.Join(Environment.NewLine, faults));
    }

    private static Threshold Parse(string text)
    {
        if (text.Length > LongestText || Shape().Match(text) is not { Success: true } match)
        {
            throw Fault("Write it as '[step:] metric op value [over 30s]', such as 'Log in: p95 < 200ms'.");
        }

        var step = match.Groups["step"].Value.Trim() is { Length: > 0 } name ? name : null;
        var comparison = match.Groups["operator"].Value;
        var word = match.Groups["metric"].Value.Trim();
        var threshold = WithMetric(new Threshold(text, step, default, comparison, 0, ""), word);
        var metric = threshold.Metric;
        if (!Operators.Contains(comparison))
        {
            throw Fault($"'{comparison}' is no operator. Did you mean '{Nearest(comparison, Operators)}'?");
        }

        if (step is null ? metric == Metric.Value : metric is Metric.Dropped or Metric.Lag)
        {
            throw Fault(step is null
                ? "'value' needs a custom metric's name, as in 'Orders: value > 10'."
                : $"'{metric.ToString().ToLowerInvariant()}' is about the whole run, so it takes no step.");
        }

        threshold = threshold with
        {
            Window = match.Groups["window"].Success ? ReadWindow(match.Groups["window"].Value) : null,
        };
        var value = match.Groups["value"].Value.Trim();
        return metric == Metric.Lag ? WithLagLimit(threshold, value) : WithLimit(threshold, value);
    }

    private static Threshold WithMetric(Threshold threshold, string word)
    {
        var parts = word.ToLowerInvariant().Split('.', 2);
        if (parts[0] == "status")
        {
            return parts is [_, var status] && StatusOrClass().IsMatch(status)
                ? threshold with { Metric = Metric.Status, Status = status }
                : throw Fault("'status' takes a code or a class, as in 'status.429 < 1%' or 'status.5xx == 0'.");
        }

        if (Phases.TryGetValue(parts[0], out var phase))
        {
            return parts is [_, var figure] && WithMetric(threshold, figure) is { Phase: null } ofPhase
                and ({ IsDuration: true } or { Metric: Metric.Count or Metric.Rate })
                ? ofPhase with { Phase = phase }
                : throw Fault($"A phase takes min, mean, max, a percentile, count or rate, as in '{parts[0]}.p95'.");
        }

        if (parts is [var first, var rest] && !Percentile().IsMatch(word))
        {
            throw Fault($"'{word}' is no metric. Did you mean '{Nearest(first, [.. Phases.Keys, "status"])}.{rest}'? "
                + NameGoesFirst);
        }

        var (metric, percent) = ReadMetric(word);
        return threshold with { Metric = metric, Percent = percent };
    }

    private static (Metric Metric, double Percent) ReadMetric(string word)
    {
        if (Metrics.TryGetValue(word, out var metric))
        {
            return (metric, 0);
        }

        if (Percentile().Match(word) is { Success: true } match)
        {
            var digits = match.Groups["percent"].Value;
            var percent = Number(digits.StartsWith("999", StringComparison.Ordinal) ? digits.Insert(2, ".") : digits);
            if (percent is > 0 and <= 100)
            {
                return (Metric.Percentile, percent.Value);
            }
        }

        string[] known = [.. UsualPercentiles, .. Metrics.Keys];
        throw Fault($"'{word}' is no metric. Did you mean '{Nearest(word, known)}'? {NameGoesFirst}");
    }

    private static Threshold WithLimit(Threshold threshold, string value)
    {
        var (suffix, example) = threshold.Metric switch
        {
            Metric.Failures or Metric.Errors or Metric.Dropped or Metric.Status => ("%", "5 or 1%"),
            Metric.BytesSent or Metric.BytesReceived =>
                (Array.Find(Sizes, size => value.EndsWith(size, StringComparison.OrdinalIgnoreCase)), "2048 or 5MB"),
            Metric.Rate => ("/s", "100"),
            _ => (null, "100"),
        };
        var hasSuffix = suffix is not null && value.EndsWith(suffix, StringComparison.OrdinalIgnoreCase);
        if (Number(hasSuffix ? value[..^suffix!.Length] : value) is { } number)
        {
            number *= Math.Pow(1024, Array.IndexOf(Sizes, suffix) + 1);
            return threshold with { Limit = number, Unit = hasSuffix && suffix == "%" ? "%" : "" };
        }

        return threshold.IsDuration
            ? threshold with { Limit = Durations.Parse(value).TotalMilliseconds, Unit = "ms" }
            : throw Fault($"'{value}' is no value for this metric. Write a number such as {example}.");
    }

    /// <summary>A bare number could be meant as a share or as seconds, so only 0 may go without a unit.</summary>
    private static Threshold WithLagLimit(Threshold threshold, string value) => Number(value.TrimEnd('%')) switch
    {
        { } number when number == 0 || value.EndsWith('%') => threshold with { Limit = number, Unit = "%" },
        null when !value.EndsWith('%') =>
            threshold with { Limit = Durations.Parse(value).TotalMilliseconds, Unit = "ms" },
        _ => throw Fault(
            $"'{value}' is no value for 'lag'. Write a share of the bots' time, such as 20%, or the longest delay, "
            + "such as 500ms."),
    };

    private static TimeSpan ReadWindow(string text) =>
        Durations.Parse(text) is var window && window >= ShortestWindow && window <= LongestWindow
            ? window
            : throw Fault(
                $"A window lies between {Durations.Format(ShortestWindow)} and {Durations.Format(LongestWindow)}.");

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;

    private static string Nearest(string word, string[] known) =>
        Synonyms.GetValueOrDefault(word) ?? known.MinBy(candidate => Spelling.Distance(word, candidate))!;

    private static BotArmyException Fault(string message) => new(ErrorId.InvalidThreshold, message);

    // A step's name may hold colons and signs of its own, so it takes all up to the last colon before a metric.
    [GeneratedRegex(
        @"^((?<step>.*):)?(?<metric>[^:<>=!]+?)(?<operator>[<>=!]+|-(lt|le|gt|ge|eq|ne)\b)(?<value>[^<>=!]+?)(\sover\s(?<window>.+))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Shape();

    [GeneratedRegex(@"^[pP](?<percent>[0-9.]+)$|^[pP]\((?<percent>[0-9.]+)\)$")]
    private static partial Regex Percentile();

    [GeneratedRegex("^[1-9]([0-9]{2}|xx)$")]
    private static partial Regex StatusOrClass();
}
