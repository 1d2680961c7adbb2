using System.Collections.Specialized;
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
        var server = entry.Host == mainHost ? "" : $"{address.Scheme}://{entry.Host}";
        var uri = server + address.PathAndQuery;
        Exchange = exchange;
        Uri = new RecordedText(uri, Slots.InUri(uri, server.Length));
        Headers = [.. HeaderDraft.From(entry)];
        Body = new BodyDraft(body);
    }

    public Exchange Exchange { get; }

    public RecordedText Uri { get; }

    public List<(string Name, RecordedText Value)> Headers { get; }

    public BodyDraft Body { get; }

    /// <summary>What later requests need from its response.</summary>
    public List<Variable> Extracts { get; } = [];

    public IEnumerable<RecordedText> Texts => Headers.Select(header => header.Value).Prepend(Uri).Concat(Body.Texts);

    /// <summary>The arguments of New-BtRequest, with every default left unsaid.</summary>
    public RequestSettings ToSettings()
    {
        var method = Exchange.First.Method;
        var hasBody = (Body.Json ?? Body.Form ?? Body.Content) is not null;
        var usualType = Body.Json is not null ? Application.Json
            : Body.Form is null ? ""
            : Body.Form.Any(field => field.FileName is not null) ? System.Net.Mime.MediaTypeNames.Multipart.FormData
            : Application.FormUrlEncoded;
        return new RequestSettings(Uri.ToTemplate())
        {
            Method = method == (hasBody ? "POST" : "GET") ? null : method[0] + method[1..].ToLowerInvariant(),
            Headers = Table(Headers.Select(header => (header.Name, ToValue(header.Value)))),
            ContentType = Body.Type == usualType || Body.Type == "" ? null : Body.Type,
            Body = ToValue(Body.Content),
            Json = ToValue(Body.Json),
            Form = Table((Body.Form ?? []).GroupBy(field => field.Name, StringComparer.InvariantCultureIgnoreCase)
                .Select(same => (Template.Escape(same.Key), OneOrMany([.. same.Select(ToPart)])))),
            ExpectStatus = Exchange.Last is { Status: >= 400 } or { IsRedirect: true } ? [Exchange.Last.Status] : null,
            Extract = Table(Extracts.Select(variable => (variable.Key, (object?)variable.Source))),
        };
    }

    private static object? ToValue(object? content) => content is RecordedText text ? text.ToTemplate() : content;

    private static object? OneOrMany(object?[] values) => values is [var only] ? only : values;

    private static object? ToPart(FieldDraft field) => field is { FileName: null, Type: "" }
        ? ToValue(field.Content)
        : Table(
        [
            ("FileName", ToValue(field.FileName)),
            ("ContentType", field.Type == "" ? null : field.Type),
            ("Content", ToValue(field.Content)),
        ]);

    private static OrderedDictionary? Table(IEnumerable<(string Name, object? Value)> entries)
    {
        var table = new OrderedDictionary();
        foreach (var (name, value) in entries.Where(entry => entry.Value is not null))
        {
            table.Add(name, value);
        }

        return table.Count > 0 ? table : null;
    }
}
