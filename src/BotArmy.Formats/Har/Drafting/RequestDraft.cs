using BotArmy.Formats.Har.Reading;
using BotArmy.Protocols.Http.Templates;
using static System.Net.Mime.MediaTypeNames;

namespace BotArmy.Formats.Har.Drafting;

/// <summary>A recorded request whose values can still be replaced by placeholders.</summary>
internal sealed class RequestDraft
{
    public RequestDraft(Exchange exchange, HarBody body, string mainHost)
    {
        var entry = exchange.First;
        var address = entry.Uri!;
        Server = entry.Host == mainHost ? "" : $"{address.Scheme}://{entry.Host}";
        var uri = Server + address.PathAndQuery;
        Exchange = exchange;
        Uri = new RecordedText(uri, Slots.InUri(uri, Server.Length));
        Body = new BodyDraft(body);
        Headers = [.. HeaderDraft.From(entry, Body.IsAsSent)];
        Referrers = [.. HeaderDraft.ReferrersOf(entry, mainHost)];
    }

    public Exchange Exchange { get; }

    /// <summary>The scheme and host, or empty for the main host.</summary>
    public string Server { get; }

    public RecordedText Uri { get; }

    public List<(string Name, RecordedText Value)> Headers { get; }

    public BodyDraft Body { get; }

    /// <summary>If it has one, the page gives the address and the rest of the body.</summary>
    public PageAction? OnPage { get; set; }

    /// <summary>What later requests need from its response.</summary>
    public List<Variable> Extracts { get; } = [];

    /// <summary>The fields of its form, or else of the query of a GET.</summary>
    public IReadOnlyList<FieldDraft> SentFields => field ??= Exchange.First.Method == "GET"
        ? BodyDraft.FieldsIn(Exchange.First.Uri!.Query.TrimStart('?'))
        : Body.Fields;

    /// <summary>What it sends other than headers.</summary>
    public IEnumerable<RecordedText> Content => OnPage?.Texts ?? Body.Texts.Prepend(Uri);

    public IEnumerable<RecordedText> Texts => OnPage is null
        ? AllHeaders.Select(header => header.Value).Prepend(Uri).Concat(Body.Texts)
        : AllHeaders.Select(header => header.Value).Concat(OnPage.Texts);

    /// <summary>Origin and Referer, which a form or a link sends by itself.</summary>
    private List<(string Name, RecordedText Value)> Referrers { get; }

    private IEnumerable<(string Name, RecordedText Value)> AllHeaders =>
        OnPage is null ? Headers.Concat(Referrers) : Headers;

    /// <summary>The arguments of its cmdlet, with every default left unsaid.</summary>
    public ExchangeSettings ToSettings() => (OnPage?.ToSettings() ?? ToRequest()) with
    {
        Headers = ArgumentTable.Of(AllHeaders.Select(header => (header.Name, RecordedText.ToValue(header.Value)))),
        ExpectStatus = Exchange.Last is { Status: >= 400 } or { IsRedirect: true } ? [Exchange.Last.Status] : null,
        Extract = ArgumentTable.Of(Extracts.Select(variable => (variable.Key, (object?)variable.Source))),
    };

    private static object? OneOrMany(object?[] values) => values is [var only] ? only : values;

    private RequestSettings ToRequest()
    {
        var method = Exchange.First.Method;
        var usualType = Body.Json is not null ? Application.Json
            : Body.Form is null ? ""
            : Body.Form.Any(field => field.FileName is not null) ? System.Net.Mime.MediaTypeNames.Multipart.FormData
            : Application.FormUrlEncoded;
        return new RequestSettings(Uri.ToTemplate())
        {
            Method = method == (Body.IsEmpty ? "GET" : "POST") ? null : method[0] + method[1..].ToLowerInvariant(),
            ContentType = Body.Type == usualType || Body.Type == "" ? null : Body.Type,
            Body = RecordedText.ToValue(Body.Content),
            Json = RecordedText.ToValue(Body.Json),
            Form = ArgumentTable.Of((Body.Form ?? [])
                .GroupBy(field => field.Name, StringComparer.InvariantCultureIgnoreCase)
                .Select(same => (Template.Escape(same.Key), OneOrMany([.. same.Select(each => each.ToValue())])))),
        };
    }
}
