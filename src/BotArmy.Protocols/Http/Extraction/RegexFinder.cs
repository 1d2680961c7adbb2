using System.Net;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>The sources regex:pattern and location:pattern.</summary>
internal sealed class RegexFinder(string pattern, bool readsLocations) : IFinder
{
    private readonly Regex regex = new(pattern, RegexOptions.CultureInvariant, MatchDeadline.Longest);

    public bool TryFind(ExtractionSource from, out object? value)
    {
        var match = First(from);
        value = ValueOf(match);
        return match.Success;
    }

    public object?[] FindAll(ExtractionSource from)
    {
        var deadline = MatchDeadline.Start();
        var values = new List<object?>();
        for (var match = First(from); match.Success; match = match.NextMatch())
        {
            deadline.ThrowIfPassed();
            values.Add(ValueOf(match));
        }

        return [.. values];
    }

    private static object ValueOf(Match match)
    {
        var found = match.Groups.Values.Skip(1).FirstOrDefault(group => group.Success) ?? match;
        return found.Name switch
        {
            "percent" => Uri.UnescapeDataString(found.Value),
            "html" => WebUtility.HtmlDecode(found.Value),
            "json" => JsonValues.Parse($"\"{found.Value}\"") ?? found.Value,
            "number" => JsonValues.Parse(found.Value) ?? found.Value,
            _ => found.Value,
        };
    }

    private Match First(ExtractionSource from) => regex.Match(readsLocations ? from.Locations : from.Text);
}
