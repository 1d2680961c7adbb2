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

    public IEnumerable<string> FieldSources(RequestValue wanted) => Tried(Markup.For(wanted), wanted);

    public IEnumerable<string> CookieSources(RequestValue wanted) => cookies
        .Where(cookie => wanted.IsToken || (wanted.IsSecret && FieldNames.IsSecret(cookie.Name)))
        .Where(cookie => !wanted.Slot.IsNumber && Uri.UnescapeDataString(cookie.Value) == wanted.Value)
        .Select(cookie => $"cookie:{cookie.Name}");

    /// <summary>The sturdiest kinds come first.</summary>
    public IEnumerable<string> DataSources(RequestValue wanted) => Tried(json.For(wanted), wanted)
        .Concat(HeaderSources(wanted))
        .Concat(Tried(RegexSources.For(wanted, content.Locations).Select(pattern => $"location:{pattern}"), wanted));

    public IEnumerable<string> TextSources(RequestValue wanted) =>
        Tried(RegexSources.For(wanted, content.Text).Select(pattern => $"regex:{pattern}"), wanted);

    private IEnumerable<string> HeaderSources(RequestValue wanted) => exchange.Last.ResponseHeaders
        .Where(header => header.Value == wanted.Value && !wanted.Slot.IsNumber)
        .Where(header => wanted.IsToken || header.Is(wanted.Slot.Name) || (header.Is("ETag") && wanted.IsValidator))
        .Where(header => header.Name != "" && header.Name.All(each => char.IsAsciiLetterOrDigit(each) || each == '-'))
        .Select(header => $"header:{header.Name}");

    private IEnumerable<string> Tried(IEnumerable<string> sources, RequestValue wanted) =>
        sources.Take(MostTries).Where(source => Finds(source, wanted));

    private bool Finds(string source, RequestValue wanted)
    {
        try
        {
            return new Extractor("Value", source).Read(content, out var value).Kind == BtOutcome.Succeed
                && UserValue.Text(value) == wanted.Value;
        }
        catch (BotArmyException)
        {
            // A key that JSONPath cannot spell.
            return false;
        }
    }
}
