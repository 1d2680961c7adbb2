using BotArmy.Protocols.Http.Messages;
using static System.Net.Mime.MediaTypeNames;

namespace BotArmy.Protocols.Http.Templates;

/// <summary>A request's body, from -Body, -Json or -Form.</summary>
/// <param name="Parts">
/// Templates, bytes, placeholders that may give bytes, and bodies with a charset of their own, in the order of sending.
/// </param>
public sealed record BodyTemplate(string ContentType, IReadOnlyList<object> Parts)
{
    public bool IsConstant => Parts.All(
        part => part is byte[] or EscapedTemplate { IsConstant: true } or BodyTemplate { IsConstant: true });

    internal Func<string, byte[]> Encode { get; init; } = Charsets.Of(ContentType).GetBytes;

    /// <param name="type">The Content-Type that the user gave, if any.</param>
    /// <returns>Null if the request has no body.</returns>
    public static BodyTemplate? From(RequestSettings settings, string? type, bool expands) =>
        (settings.Body, settings.Json, settings.Form) switch
        {
            (null, null, null) => null,
            (null, { } json, null) => new(type ?? Application.Json, [JsonTemplate.From(json, expands)]),
            (null, null, { } form) => FormTemplate.From(form, type, expands),
            ({ } body, null, null) => FromBody(body, type, expands),
            _ => throw new BotArmyException(
                ErrorId.InvalidArgument, "A request has one body. Give only one of -Body, -Json and -Form."),
        };

    /// <summary>A value as a part that needs no escaping.</summary>
    public static object PartOf(object? value, bool expands)
    {
        var escaped = new EscapedTemplate(expands);
        return value switch
        {
            byte[] => value,
            string text when escaped.Parse(text)?.Whole is { } whole => whole,
            _ => escaped.AddValue(value, Escaping.Text),
        };
    }

    public static bool Mentions(string? type, string word) =>
        type?.Contains(word, StringComparison.OrdinalIgnoreCase) == true;

    public byte[] Expand(IBot bot)
    {
        if (Parts is [var only])
        {
            return Expand(only, bot);
        }

        using var body = new MemoryStream();
        foreach (var part in Parts)
        {
            body.Write(Expand(part, bot));
        }

        return body.ToArray();
    }

    private static BodyTemplate FromBody(object body, string? type, bool expands) => body switch
    {
        byte[] => new(type ?? Application.Octet, [body]),
        IDictionary or IList when Mentions(type, "json") => new(type!, [JsonTemplate.From(body, expands)]),
        IDictionary form => FormTemplate.From(form, type, expands),
        object?[] items when items.All(item => item is byte) => FromBody(items.Cast<byte>().ToArray(), type, expands),
        object?[] lines => FromBody(string.Join('\n', lines.Select(UserValue.Text)), type, expands),
        _ when Mentions(type, "urlencoded") => FormTemplate.Body(type!, [FromText(body, type, expands)]),
        string xml when Mentions(type, "xml") && (Charsets.NamedBy(type) ?? Charsets.DeclaredBy(xml)) is { } charset =>
            new(type!, [FromText(xml, type, expands)]) { Encode = charset.GetBytes },
        _ => new(type ?? $"{Text.Plain}; charset=utf-8", [FromText(body, type, expands)]),
    };

    /// <summary>A body that is one placeholder is the body itself, so it is not escaped.</summary>
    private static object FromText(object body, string? type, bool expands)
    {
        var escaped = new EscapedTemplate(expands) { Charset = FormCharset.Of(type) };
        if (body is not string text || escaped.Parse(text)?.Whole is not null)
        {
            return PartOf(body, expands);
        }

        var escaping = Mentions(type, "urlencoded") ? Escaping.UriPart
            : Mentions(type, "xml") || Mentions(type, "html") ? Escaping.Xml
            : Escaping.Text;
        return Mentions(type, "json") ? JsonTemplate.FromText(text, expands) : escaped.AddSource(text, _ => escaping);
    }

    private byte[] Expand(object part, IBot bot) => (part is Placeholder whole ? whole.Read(bot) : part) switch
    {
        byte[] bytes => bytes,
        BodyTemplate inner => inner.Expand(bot),
        EscapedTemplate escaped => Encode(escaped.Expand(bot)),
        var data and (IDictionary or IList) => Encode(JsonTemplate.Serialize(data, bot)),
        var other => Encode(EscapedTemplate.TextOf(other, bot)),
    };
}
