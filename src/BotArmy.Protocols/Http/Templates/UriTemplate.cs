using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Templates;

/// <summary>A URI with placeholders. One at the very start is itself a URI; the others are escaped.</summary>
internal sealed class UriTemplate
{
    private readonly string text;
    private readonly EscapedTemplate escaped;
    private readonly EscapedTemplate? query;
    private readonly DotSegments? dotSegments;
    private readonly bool startsWithValue;

    // A tree may serve several runs, so a constant address is remembered with the base that gave it.
    private Tuple<Uri?, Uri>? resolved;

    /// <param name="query">Fields that follow those of the URI's own query.</param>
    public UriTemplate(string text, EscapedTemplate? query = null)
    {
        this.query = query;
        this.text = text = text.Trim();
        var before = "";
        escaped = new EscapedTemplate(expands: true).AddSource(text, literal =>
        {
            var escaping = (before += literal) == "" ? Escaping.Text
                : IsInAuthority(before) ? Escaping.Authority
                : Escaping.UriPart;
            before += "x";
            return escaping;
        });
        var template = escaped.Parse(text);
        dotSegments = DotSegments.Of(template);
        startsWithValue = template is { IsConstant: false, Literals: ["", ..] };
        if (escaped.IsConstant && Addresses.IsAbsolute(text))
        {
            Addresses.Resolve(null, text);
        }
    }

    public bool IsConstant => escaped.IsConstant && query?.IsConstant != false;

    /// <summary>Refuses a run that has no base for a relative URI.</summary>
    public void Prepare(Uri? baseUri)
    {
        if (!startsWithValue && !Addresses.IsAbsolute(text) && baseUri is null)
        {
            throw Addresses.NeedsBase(text);
        }
    }

    /// <summary>The address, with the scheme http or https even if it was written with ws or wss.</summary>
    public Uri Expand(IBot bot, Uri? baseUri)
    {
        if (resolved is { } known && ReferenceEquals(known.Item1, baseUri))
        {
            return known.Item2;
        }

        var expanded = escaped.Expand(bot);
        dotSegments?.Refuse(expanded);
        var uri = Addresses.Resolve(baseUri, expanded);
        uri = query?.Expand(bot) is { Length: > 0 } fields ? WithFields(uri, fields) : uri;
        if (IsConstant)
        {
            resolved = Tuple.Create(baseUri, uri);
        }

        return uri;
    }

    /// <summary>The URI as it was written, with no password and no <see cref="Template.Escape"/> marks.</summary>
    public override string ToString() =>
        Addresses.Mask(text).Replace(Template.Escape("{{"), "{{", StringComparison.Ordinal);

    private static Uri WithFields(Uri uri, string fields) => new(
        uri.GetLeftPart(UriPartial.Path) + (uri.Query.Length > 1 ? $"{uri.Query}&" : "?") + fields);

    private static bool IsInAuthority(string start) =>
        Addresses.IsAbsolute(start) && start.AsSpan(start.IndexOf(':') + "://".Length).IndexOfAny("/?#") < 0;
}
