using System.Net;
using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.Har.Drafting;

/// <summary>Finds the values in each kind of text that a request is made of.</summary>
internal static partial class Slots
{
    /// <param name="start">Where the path starts.</param>
    public static IEnumerable<Slot> InUri(string uri, int start)
    {
        var end = uri.IndexOf('?', start) is >= 0 and var mark ? mark : uri.Length;
        var before = "";
        foreach (Match segment in Segment().Matches(uri[..end], start))
        {
            var value = Uri.UnescapeDataString(segment.Value);
            yield return new(segment.Index, segment.Length, "", value)
            {
                After = before,
                Decode = Uri.UnescapeDataString,
            };
            before = value;
        }

        foreach (var slot in InQuery(uri, Math.Min(end + 1, uri.Length)))
        {
            yield return slot;
        }
    }

    public static IEnumerable<Slot> InQuery(string text, int start = 0) =>
        QueryField().Matches(text, start).Select(field => ToSlot(field, DecodeQuery));

    /// <summary>The values of a Cookie header. One that a machine made is a credential, whatever its name.</summary>
    public static IEnumerable<Slot> InCookies(string header) =>
        from Match cookie in Cookie().Matches(header)
        let slot = ToSlot(cookie, text => text)
        select slot with
        {
            Name = $"{slot.Name} cookie",
            IsCredential = Tokens.IsToken(slot.Value) || FieldNames.HoldsSession(slot.Name, slot.Value),
        };

    public static string DecodeQuery(string text) => Uri.UnescapeDataString(text.Replace('+', ' '));

    public static bool IsJson(string text) =>
        text.AsSpan().TrimStart() is ['{' or '[', ..] && JsonValues.Parse(text) is not null;

    /// <summary>Strings and numbers of valid JSON. An item of an array has the name of the array.</summary>
    public static IEnumerable<Slot> InJson(string json)
    {
        var name = "";
        var outer = new Stack<string>();
        foreach (Match token in JsonToken().Matches(json))
        {
            var text = token.Groups["text"];
            if (token.Value is "{" or "[")
            {
                outer.Push(name);
            }
            else if (token.Value is "}" or "]")
            {
                name = outer.Pop();
            }
            else if (token.Groups["colon"].Success)
            {
                name = DecodeJson(text.Value);
            }
            else
            {
                yield return text.Success
                    ? new(text.Index, text.Length, name, DecodeJson(text.Value)) { Decode = DecodeJson }
                    : new(token.Index, token.Length, name, token.Value) { IsNumber = true };
            }
        }
    }

    public static IEnumerable<Slot> InXml(string xml) =>
        XmlValue().Matches(xml).Select(match => ToSlot(match, WebUtility.HtmlDecode));

    /// <summary>
    /// The values inside a value, such as an address in a query or the arguments of GraphQL: first those that have a
    /// name, then any long word.
    /// </summary>
    public static IEnumerable<Slot> Within(Slot outer, string recorded)
    {
        var text = recorded.Substring(outer.Start, outer.Length);
        return Pair().Matches(text).Concat(LongWord().Matches(text))
            .Where(match => match.Groups["value"] is { Success: true } value && value.Length < text.Length)
            .Select(match => ToSlot(match, outer.Decode))
            .Select(slot => slot with { Start = slot.Start + outer.Start });
    }

    private static Slot ToSlot(Match match, Func<string, string> decode)
    {
        var name = decode(match.Groups["name"].Value);
        var value = match.Groups["value"];
        return new(value.Index, value.Length, name, decode(value.Value)) { Decode = decode };
    }

    private static string DecodeJson(string text) =>
        text.Contains('\\') ? JsonValues.Parse($"\"{text}\"") as string ?? text : text;

    [GeneratedRegex(@"(?<name>[^=;\s]+)=(?<value>[^;]*)")]
    private static partial Regex Cookie();

    [GeneratedRegex("[^/]+")]
    private static partial Regex Segment();

    [GeneratedRegex("(?:(?<name>[^&=]*)=)?(?<value>[^&]*)")]
    private static partial Regex QueryField();

    [GeneratedRegex("""[{}\[\]]|"(?<text>(?>[^"\\]+|\\.)*)"(?<colon>\s*:)?|-?[0-9][0-9.eE+-]*""")]
    private static partial Regex JsonToken();

    [GeneratedRegex(
        """\s(?!xmlns)(?<name>[\w:.-]+)="(?<value>[^"<]*)"|"""
        + """(?<=<(?<name>[\w:.-]+)(?:\s[^<>]*)?>)(?<value>[^<]+)(?=</)""")]
    private static partial Regex XmlValue();

    // Each mark may also be percent-encoded, or escaped for JSON.
    [GeneratedRegex(
        """
        (?:%[0-9A-F]{2}|\\[nrt]|(?<![\w%-])) (?<name>[a-z_][\w-]{0,63})
        (?:\\?"|%22|')? [ ]? (?:[=:]|%3[AD]) (?:[ +]|%20)?
        (?: (?<quote>\\"|"|%22|') (?<value>.{1,4096}?) (?<!\\)\k<quote>
          | (?<value>(?:(?!%2[6C2]|%[57][BD]|%3F)[^\s&,;?"'\\(){}\[\]<>])+) )
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pair();

    [GeneratedRegex(@"%[0-9A-Fa-f]{2}|\\u.{4}|\\.|(?<value>[\w-][\w.~-]{6,}[\w-])")]
    private static partial Regex LongWord();
}
