namespace BotArmy.Plugins;

/// <summary>Reads and writes durations: 500ms, 30s, 1h30m, 00:01:30, or a bare number of seconds.</summary>
public static partial class Durations
{
    public static readonly TimeSpan Longest = TimeSpan.FromDays(365);

    private static readonly (string Name, long Ticks)[] Units =
    [
        ("d", TimeSpan.TicksPerDay),
        ("h", TimeSpan.TicksPerHour),
        ("m", TimeSpan.TicksPerMinute),
        ("s", TimeSpan.TicksPerSecond),
        ("ms", TimeSpan.TicksPerMillisecond),
        ("us", TimeSpan.TicksPerMicrosecond),
    ];

    /// <summary>Converts text, a number of seconds or a <see cref="TimeSpan"/>.</summary>
    public static TimeSpan From(object? value) => value switch
    {
        TimeSpan span => FromTicks(span.Ticks, span),
        string text => Parse(text),
        byte or short or int or long or uint or ulong or float or double or decimal =>
            FromTicks(Convert.ToDouble(value, CultureInfo.InvariantCulture) * TimeSpan.TicksPerSecond, value),
        _ => throw Unreadable(value),
    };

    public static TimeSpan Parse(string text)
    {
        var trimmed = text.Trim();
        if (double.TryParse(trimmed, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds))
        {
            return FromTicks(seconds * TimeSpan.TicksPerSecond, text);
        }

        // "1:30" could be minutes or hours, so the clock form needs all three parts.
        if (trimmed.Count(':') == 2 && TimeSpan.TryParseExact(trimmed, "c", CultureInfo.InvariantCulture, out var span))
        {
            return FromTicks(span.Ticks, text);
        }

        var match = WithUnits().Match(trimmed);
        if (!match.Success)
        {
            throw Unreadable(text);
        }

        var ticks = match.Groups["number"].Captures.Zip(match.Groups["unit"].Captures).Sum(part =>
            double.Parse(part.First.Value, CultureInfo.InvariantCulture)
            * Units.First(unit => unit.Name.Equals(part.Second.Value, StringComparison.OrdinalIgnoreCase)).Ticks);
        return FromTicks(ticks, text);
    }

    /// <summary>The shortest text that <see cref="Parse"/> reads back as the same duration.</summary>
    public static string Format(TimeSpan span)
    {
        if (span.Ticks is > 0 and < TimeSpan.TicksPerSecond)
        {
            return span.TotalMilliseconds.ToString("0.####'ms'", CultureInfo.InvariantCulture);
        }

        var seconds = (decimal)(span.Ticks % TimeSpan.TicksPerMinute) / TimeSpan.TicksPerSecond;
        var text = Part((long)span.TotalHours, 'h') + Part(span.Minutes, 'm') + Part(seconds, 's');
        return text.Length > 0 ? text : "0s";

        static string Part(decimal amount, char unit) =>
            amount == 0 ? "" : amount.ToString("0.#######", CultureInfo.InvariantCulture) + unit;
    }

    private static TimeSpan FromTicks(double ticks, object given) => ticks >= 0 && ticks <= Longest.Ticks
        ? new TimeSpan((long)Math.Round(ticks))
        : throw new BotArmyException(
            ErrorId.InvalidDuration,
            FormattableString.Invariant($"The duration '{given}' must lie between 0 and {Longest.Days} days."));

    private static BotArmyException Unreadable(object? given) => new(
        ErrorId.InvalidDuration,
        $"'{given}' is not a duration. Write it like 500ms, 30s or 1h30m, or give a number of seconds or a TimeSpan.");

    [GeneratedRegex(
        @"^((?<number>[0-9]+(\.[0-9]+)?|\.[0-9]+) *(?<unit>[mu]s|[dhms]) *){1,6}$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex WithUnits();
}
