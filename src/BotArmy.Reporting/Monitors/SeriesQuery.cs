namespace BotArmy.Reporting.Monitors;

/// <summary>Picks series from Prometheus's text format, by their name and some of their labels.</summary>
internal sealed partial record SeriesQuery(string Name, (string Name, string Value)[] Labels, bool IsRate)
{
    public const string Forms = "name, name{label=\"value\"} or rate(name)";

    private const string Series = """
        (?<name>[A-Za-z_:][\w:]*)\s*(?:\{(?:\s*(?<label>\w+)\s*=\s*"(?<value>(?>\\.|[^"\\])*)"\s*,?)*\s*\})?
        """;

    /// <returns>Null if the text has none of the <see cref="Forms"/>.</returns>
    public static SeriesQuery? Parse(string text) => Query().Match(text) is { Success: true } match
        ? new(match.Groups["name"].Value, [.. LabelsOf(match)], match.Groups["rate"].Success)
        : null;

    /// <returns>The sum of the series that match, or null if none does.</returns>
    public double? SumIn(string page)
    {
        double? sum = null;
        foreach (var line in page.AsSpan().EnumerateLines())
        {
            if (line.TrimStart().StartsWith(Name) && Sample().Match(line.ToString()) is { Success: true } match
                && match.Groups["name"].Value == Name && !Labels.Except(LabelsOf(match)).Any())
            {
                sum = (sum ?? 0) + (double.TryParse(
                    match.Groups["number"].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    ? number
                    : double.NaN);
            }
        }

        return sum;
    }

    private static IEnumerable<(string, string)> LabelsOf(Match match) => match.Groups["label"].Captures
        .Zip(match.Groups["value"].Captures, (label, value) => (label.Value, value.Value));

    [GeneratedRegex($@"\A\s*(?:(?<rate>rate)\(\s*{Series}\s*\)|{Series})\s*\z")]
    private static partial Regex Query();

    [GeneratedRegex($@"\A\s*{Series}\s*(?<=[\s}}])(?<number>[^\s{{]\S*)")]
    private static partial Regex Sample();
}
