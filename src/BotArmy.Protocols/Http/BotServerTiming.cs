namespace BotArmy;

/// <summary>What a server says of a part of its work, as in "Server-Timing: db;dur=53;desc=Orders".</summary>
public sealed partial class BotServerTiming
{
    private BotServerTiming(string name, TimeSpan? duration, string description)
    {
        Name = name;
        Duration = duration;
        Description = description;
    }

    public string Name { get; }

    /// <summary>Null if the entry gives none.</summary>
    public TimeSpan? Duration { get; }

    public string Description { get; }

    public override string ToString() =>
        Duration is { } time ? FormattableString.Invariant($"{Name} {time.TotalMilliseconds}ms") : Name;

    /// <summary>As a browser does, it takes the first of a repeated parameter, and skips what it cannot read.</summary>
    internal static IEnumerable<BotServerTiming> Parse(string header) =>
        from entry in Entry().Matches(header)
        let parts = Part().Matches(entry.Value)
        where parts.Count > 0 && parts[0].Groups["name"].Length > 0
        select new BotServerTiming(parts[0].Groups["name"].Value, ToTime(Value(parts, "dur")), Value(parts, "desc"));

    private static string Value(MatchCollection parts, string name) =>
        parts.Skip(1).FirstOrDefault(part => name.Equals(part.Groups["name"].Value, StringComparison.OrdinalIgnoreCase))
            is { } found ? Escape().Replace(found.Groups["value"].Value, "$1") : "";

    private static TimeSpan? ToTime(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var milliseconds)
        && Math.Abs(milliseconds) < TimeSpan.MaxValue.TotalMilliseconds / 2
            ? new TimeSpan((long)Math.Round(milliseconds * TimeSpan.TicksPerMillisecond))
            : null;

    [GeneratedRegex("""(?>"(?>\\.|[^"])*"?|[^,])+""")]
    private static partial Regex Entry();

    [GeneratedRegex("""(?:^|;)\s*(?<name>[^\s;="]*)\s*(?:=\s*(?:"(?<value>(?>\\.|[^"])*)"?|(?<value>[^\s;]*)))?""")]
    private static partial Regex Part();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
