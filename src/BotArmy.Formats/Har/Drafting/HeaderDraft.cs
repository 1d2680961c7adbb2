using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Recordings;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Formats.Har.Drafting;

/// <summary>Keeps the headers that the application chose, and drops those that the browser added.</summary>
internal static partial class HeaderDraft
{
    private const int ShortestKey = 20;

    public static IEnumerable<(string Name, RecordedText Value)> From(HarEntry entry) => entry.Headers
        .Where(IsChosen)
        .GroupBy(header => header.Name, header => header.Value, StringComparer.OrdinalIgnoreCase)
        .Select(header => (header.Key, ToRecordedText(header.Key, string.Join(", ", header))));

    private static bool IsChosen(Header header) =>
        ValidName().IsMatch(header.Name)
        && !Automatic().IsMatch(header.Name)
        && !(header.Is("Accept") && BrowserAccept().IsMatch(header.Value!));

    private static RecordedText ToRecordedText(string name, string value)
    {
        if (name.Equals("Authorization", StringComparison.OrdinalIgnoreCase))
        {
            var scheme = Scheme().Match(value);
            var hint = scheme.Success ? $"{scheme.Value} token" : name;
            return new(value, [new(scheme.Length, value.Length - scheme.Length, hint, value[scheme.Length..])
            {
                IsCredential = true,
            }]);
        }

        // A long opaque value is a key of some kind, unless the header only labels the request.
        var isKey = value.Length >= ShortestKey && Tokens.IsToken(value) && !Label().IsMatch(name);
        return new(value, [new(0, value.Length, name, value) { IsCredential = isKey }]);
    }

    [GeneratedRegex(@"^[A-Za-z0-9!#$%&'*+.^_`|~-]+\z")]
    private static partial Regex ValidName();

    [GeneratedRegex(
        "^(sec-.*|proxy-.*|host|connection|keep-alive|te|transfer-encoding|expect|upgrade.*|content-(length|type)"
        + "|cookie|user-agent|accept-(encoding|language|charset)|referer|origin|cache-control|pragma|dnt|priority"
        + "|if-(none-match|modified-since|range)|purpose|alt-used|traceparent|tracestate|baggage|sentry-trace)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Automatic();

    [GeneratedRegex(@"^(text/html|text/css|image/|\*/\*)")]
    private static partial Regex BrowserAccept();

    [GeneratedRegex("^[A-Za-z0-9-]{1,20} +")]
    private static partial Regex Scheme();

    [GeneratedRegex("request|correlation|trace|version|match|accept", RegexOptions.IgnoreCase, "")]
    private static partial Regex Label();
}
