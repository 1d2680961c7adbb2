using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Recordings;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Formats.Har.Drafting;

/// <summary>Keeps the headers that the application chose, and drops those that the browser added.</summary>
internal static partial class HeaderDraft
{
    private static readonly Variable Origin = new("") { Key = "$origin" };
    private static readonly Variable NewGuid = new("") { Key = "$guid" };

    /// <param name="isBodyAsSent">Only then does a Content-Encoding still describe the body.</param>
    public static IEnumerable<(string Name, RecordedText Value)> From(HarEntry entry, bool isBodyAsSent) =>
        entry.Headers.Where(header => entry.IsWritten
                ? header.Value is not null && !Rewritten().IsMatch(header.Name)
                : IsChosen(header) && (isBodyAsSent || !header.Is("Content-Encoding")))
            .GroupBy(header => header.Name, header => header.Value, StringComparer.OrdinalIgnoreCase)
            .Select(header => (header.Key,
                ToRecordedText(header.Key, string.Join(header.Key is "Cookie" or "cookie" ? "; " : ", ", header))));

    /// <summary>Origin and Referer, with the run's origin in place of the main host.</summary>
    public static IEnumerable<(string Name, RecordedText Value)> ReferrersOf(HarEntry entry, string mainHost)
    {
        foreach (var name in (string[])["Origin", "Referer"])
        {
            if ((entry.IsStatic && !entry.IsWritten) || !Uri.TryCreate(entry[name], UriKind.Absolute, out var uri)
                || uri.Authority == "")
            {
                continue;
            }

            var server = $"{uri.Scheme}://{uri.Authority}";
            var hasSecret = Slots.InQuery(uri.Query.TrimStart('?'))
                .Any(slot => Tokens.IsToken(slot.Value) || FieldNames.HoldsSecret(slot.Name, slot.Value));
            var text = server + (name == "Origin" ? "" : hasSecret ? uri.AbsolutePath : uri.PathAndQuery);
            var recorded = new RecordedText(text, Slots.InUri(text, server.Length));
            if (uri.Authority == mainHost)
            {
                recorded.Replace(0, server.Length, Origin);
            }

            yield return (name, recorded);
        }
    }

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

        if (name.Equals("Cookie", StringComparison.OrdinalIgnoreCase))
        {
            return new(value, Slots.InCookies(value));
        }

        // A long opaque value is a key of some kind, unless the header only labels the request.
        var isKey = Opaque().IsMatch(value) && Tokens.IsToken(value) && !Label().IsMatch(name);
        var recorded = new RecordedText(value, [new(0, value.Length, name, value) { IsCredential = isKey }]);
        if (name.Contains("Idempotency", StringComparison.OrdinalIgnoreCase))
        {
            // With the recorded key, the server would take every bot's write for a repeat and do nothing.
            recorded.Replace(0, value.Length, NewGuid);
        }

        return recorded;
    }

    [GeneratedRegex(@"^[A-Za-z0-9!#$%&'*+.^_`|~-]+\z")]
    private static partial Regex ValidName();

    [GeneratedRegex(
        "^(sec-.*|proxy-.*|host|connection|keep-alive|te|transfer-encoding|expect|upgrade.*|content-(length|type)"
        + "|cookie|user-agent|accept-(encoding|language|charset)|referer|origin|cache-control|pragma|dnt|priority"
        + "|if-(none-match|modified-since|range)|purpose|alt-used|traceparent|tracestate|baggage|sentry-trace)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Automatic();

    // A bot says for itself how its request is framed, and which encodings it can read.
    [GeneratedRegex(
        "^(content-(length|type)|transfer-encoding|connection|te|accept-encoding|origin|referer)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Rewritten();

    [GeneratedRegex(@"^(text/html|text/css|image/|\*/\*)")]
    private static partial Regex BrowserAccept();

    [GeneratedRegex("^[A-Za-z0-9-]{1,20} +")]
    private static partial Regex Scheme();

    // One word, with a run in it that is too long for a name, a version or a GUID.
    [GeneratedRegex(@"\A(?=[\w+/=.~-]*\z).*?[A-Za-z0-9]{16}")]
    private static partial Regex Opaque();

    [GeneratedRegex(
        @"request|correlation|trace|version|match|accept|build|release|commit|hash|digest|checksum|md5|sha\d"
        + @"|name|-id\z",
        RegexOptions.IgnoreCase,
        "")]
    private static partial Regex Label();
}
