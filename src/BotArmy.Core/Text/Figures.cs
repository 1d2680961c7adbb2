namespace BotArmy.Core.Text;

/// <summary>Numbers as people read them: three significant digits at least, and the same in every culture.</summary>
public static class Figures
{
    public static string Number(double value) => value.ToString(
        Math.Abs(value) switch { >= 100 => "#,0", >= 10 => "0.#", >= 0.1 => "0.##", _ => "0.####" },
        CultureInfo.InvariantCulture);

    /// <summary>A number in five characters or so: 987, 12.3k, 4.56M.</summary>
    public static string Short(double value) =>
        value >= 999_500 ? Number(value / 1e6) + "M" : value >= 9_999.5 ? Number(value / 1e3) + "k" : Number(value);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double part, double whole) => Number(whole > 0 ? 100 * part / whole : 0) + "%";

    public static string Milliseconds(double value) => value switch
    {
        >= 999.5 => Number(value / 1000) + "s",
        >= 0.1 or 0 => Number(value) + "ms",
        _ => Number(Math.Round(value * 1000, 1)) + "us",
    };

    public static string Elapsed(TimeSpan span)
    {
        var step = span.TotalSeconds switch { < 1 => 1, < 60 => 100, _ => 1000 };
        return Durations.Format(TimeSpan.FromMilliseconds((long)Math.Round(span.TotalMilliseconds / step) * step));
    }
}
