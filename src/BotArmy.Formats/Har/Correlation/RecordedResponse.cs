using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Recordings;
using BotArmy.Protocols.Http.Extraction;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>
/// What a bot will see of an exchange. It gives sources for -Extract, and each has been tried on the recording by the
/// code that will run it.
/// </summary>
internal sealed class RecordedResponse
{
    private const int MostTries = 40;

    private readonly Exchange exchange;
    private readonly ExtractionSource content;
    private readonly JsonSources json;
    private readonly (string Name, string Value)[] cookies;

    public RecordedResponse(Exchange exchange)
    {
        var locations = exchange.Hops.Select(hop => hop.Location).Where(location => location != "");
        this.exchange = exchange;
        content = new ExtractionSource(exchange.Last.ResponseText, null) { Locations = string.Join('\n', locations) };
        cookies = [.. exchange.Hops.SelectMany(hop => hop.SetCookies)];
        json = new JsonSources(exchange.Last);
        Markup = new PageMarkup(exchange.Last.IsHtml ? content.Text : "");
    }

    public PageMarkup Markup { get; }

    public IEnumerable<string> FieldSources(RequestValue sent) => Tried(Markup.For(sent), sent);

    public IEnumerable<string> CookieSources(RequestValue sent) => cookies
        .Where(cookie => sent.IsToken || (sent.IsSecret && FieldNames.IsSecret(cookie.Name)))
        .Where(cookie => !sent.Slot.IsNumber && Uri.UnescapeDataString(cookie.Value) == sent.Value)
        .Select(cookie => $"cookie:{cookie.Name}");

    /// <summary>The sturdiest kinds come first.</summary>
    public IEnumerable<string> DataSources(RequestValue sent) => Tried(json.For(sent), sent)
        .Concat(HeaderSources(sent))
        .Concat(Tried(RegexSources.For(sent, content.Locations).Select(pattern => $"location:{pattern}"), sent));

    public IEnumerable<string> TextSources(RequestValue sent) =>
        Tried(RegexSources.For(sent, content.Text).Select(pattern => $"regex:{pattern}"), sent);

    private IEnumerable<string> HeaderSources(RequestValue sent) => exchange.Last.ResponseHeaders
        .Where(header => header.Value == sent.Value && !sent.Slot.IsNumber)
        .Where(header => sent.IsToken || header.Is(sent.Slot.Name) || (header.Is("ETag") && sent.IsValidator))
        .Where(header => header.Name != "" && header.Name.All(each => char.IsAsciiLetterOrDigit(each) || each == '-'))
        .Select(header => $"header:{header.Name}");

    private IEnumerable<string> Tried(IEnumerable<string> sources, RequestValue sent) =>
        sources.Take(MostTries).Where(source => Finds(source, sent));

    private bool Finds(string source, RequestValue sent)
    {
        try
        {
            return new Extractor("Value", source).Read(content, out var value).Kind == BtOutcome.Succeed
                && UserValue.Text(value) == sent.Value;
        }
        catch (BotArmyException)
        {
            // A key that JSONPath cannot spell.
            return false;
        }
    }
}
