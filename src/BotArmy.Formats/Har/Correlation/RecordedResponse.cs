using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Recordings;
using BotArmy.Protocols.Http.Extraction;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>
/// What a bot will see of an exchange. It gives sources for -Extract, and each has been tried on the recording by the
/// code that will run it. It holds no decoded or parsed copy of the body, since a recording may be large.
/// </summary>
internal sealed class RecordedResponse(Exchange exchange)
{
    private const int MostTries = 40;

    private readonly string locations =
        string.Join('\n', exchange.Hops.Select(hop => hop.Location).Where(each => each != ""));
    private readonly (string Name, string Value)[] cookies = [.. exchange.Hops.SelectMany(hop => hop.SetCookies)];

    /// <summary>All that a value could be found in.</summary>
    public IEnumerable<string> Texts => exchange.Last.ResponseHeaders.Select(header => header.Value!)
        .Concat(cookies.Select(cookie => cookie.Value)).Append(locations).Append(exchange.Last.ResponseText);

    public IEnumerable<string> CookieSources(RequestValue sent) => cookies
        .Where(cookie => sent.IsToken || (sent.IsSecret && FieldNames.IsSecret(cookie.Name)))
        .Where(cookie => !sent.Slot.IsNumber && Uri.UnescapeDataString(cookie.Value) == sent.Value)
        .Select(cookie => $"cookie:{cookie.Name}");

    /// <summary>The sturdiest kinds come first.</summary>
    public IEnumerable<string> DataSources(RequestValue sent) => Tried(JsonSources.For(sent, exchange.Last), sent)
        .Concat(HeaderSources(sent))
        .Concat(Tried(RegexSources.For(sent, locations).Select(pattern => $"location:{pattern}"), sent));

    public IEnumerable<string> TextSources(RequestValue sent) =>
        Tried(RegexSources.For(sent, exchange.Last.ResponseText).Select(pattern => $"regex:{pattern}"), sent);

    /// <summary>Those of the sources that give the value.</summary>
    public IEnumerable<string> Tried(IEnumerable<string> sources, RequestValue sent)
    {
        var content =
            new ExtractionSource(exchange.Last.ResponseBody, null, exchange.Last.Page) { Locations = locations };
        return sources.Take(MostTries).Where(source => Finds(source, content, sent));
    }

    private static bool Finds(string source, ExtractionSource content, RequestValue sent)
    {
        try
        {
            return new Extractor("Value", source).ReadAlone(content, out var value)
                && UserValue.Text(value) == sent.Value;
        }
        catch (BotArmyException)
        {
            // A key that JSONPath cannot spell.
            return false;
        }
    }

    private IEnumerable<string> HeaderSources(RequestValue sent) => exchange.Last.ResponseHeaders
        .Where(header => header.Value == sent.Value && !sent.Slot.IsNumber)
        .Where(header => sent.IsToken || header.Is(sent.Slot.Name) || (header.Is("ETag") && sent.IsValidator))
        .Where(header => header.Name != "" && header.Name.All(each => char.IsAsciiLetterOrDigit(each) || each == '-'))
        .Select(header => $"header:{header.Name}");
}
