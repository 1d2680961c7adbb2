using System.Collections;
using System.Text;
using BotArmy.Engine;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Templates;
using static System.Net.Mime.MediaTypeNames;

namespace BotArmy.Protocols.Http.Templates;

/// <summary>A request's body, from -Body, -Json or -Form.</summary>
/// <param name="Parts">Stencils, bytes and placeholders that may give bytes, to be sent in this order.</param>
internal sealed record BodyTemplate(string ContentType, IReadOnlyList<object> Parts)
{
    private readonly Encoding encoding = Charsets.Of(ContentType);

    public bool IsConstant => Parts.All(part => part is byte[] or Stencil { IsConstant: true });

    /// <param name="type">The Content-Type that the user gave, if any.</param>
    /// <returns>Null if the request has no body.</returns>
    public static BodyTemplate? From(RequestSettings settings, string? type, bool expands) =>
        (settings.Body, settings.Json, settings.Form) switch
        {
            (null, null, null) => null,
            (null, { } json, null) => new(type ?? Application.Json, [JsonStencil.From(json, expands)]),
            (null, null, { } form) => FormTemplate.From(form, type, expands),
            ({ } body, null, null) => FromBody(body, type, expands),
            _ => throw new BotArmyException(
                ErrorId.InvalidArgument, "A request has one body. Give only one of -Body, -Json and -Form."),
        };

    /// <summary>A value as a part that needs no escaping.</summary>
    public static object PartOf(object? value, bool expands)
    {
        var stencil = new Stencil(expands);
        return value switch
        {
            byte[] => value,
            string text when stencil.Parse(text)?.Whole is { } whole => whole,
            _ => stencil.AddValue(value, Landing.Text),
        };
    }

    public static bool Mentions(string? type, string word) =>
        type?.Contains(word, StringComparison.OrdinalIgnoreCase) == true;

    public byte[] Expand(Bot bot)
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
        IDictionary or IList when Mentions(type, "json") => new(type!, [JsonStencil.From(body, expands)]),
        IDictionary form => FormTemplate.From(form, type, expands),
        object?[] items when items.All(item => item is byte) => FromBody(items.Cast<byte>().ToArray(), type, expands),
        object?[] lines => FromBody(string.Join('\n', lines.Select(ValueReader.ToText)), type, expands),
        _ => new(type ?? $"{Text.Plain}; charset=utf-8", [FromText(body, type, expands)]),
    };

    /// <summary>A body that is one placeholder is the body itself, so it is not escaped.</summary>
    private static object FromText(object body, string? type, bool expands)
    {
        var stencil = new Stencil(expands);
        if (body is not string text || stencil.Parse(text)?.Whole is not null)
        {
            return PartOf(body, expands);
        }

        var landing = Mentions(type, "urlencoded") ? Landing.UriPart
            : Mentions(type, "xml") || Mentions(type, "html") ? Landing.Xml
            : Landing.Text;
        return Mentions(type, "json") ? JsonStencil.FromText(text, expands) : stencil.AddSource(text, _ => landing);
    }

    private byte[] Expand(object part, Bot bot) => (part is Placeholder whole ? whole.Read(bot) : part) switch
    {
        byte[] bytes => bytes,
        Stencil stencil => encoding.GetBytes(stencil.Expand(bot)),
        var data and (IDictionary or IList) => encoding.GetBytes(JsonStencil.Serialize(data, bot)),
        var other => encoding.GetBytes(Stencil.TextOf(other, bot)),
    };
}
