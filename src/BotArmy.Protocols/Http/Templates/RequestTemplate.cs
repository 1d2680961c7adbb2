using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Templates;

/// <summary>Makes each bot's request from its settings. A request with no placeholder is made once.</summary>
internal sealed class RequestTemplate
{
    private const string ContentType = "Content-Type";

    private readonly HeaderTemplates headers;
    private readonly BodyTemplate? body;
    private readonly Header? contentType;
    private readonly bool hasConstantHeaders;
    private readonly bool hasConstantBody;
    private Request? last;

    /// <param name="settings">A <see cref="RequestSettings.Snapshot"/>.</param>
    /// <param name="expands">Whether the headers and the body are templates. The URI always is.</param>
    public RequestTemplate(RequestSettings settings, bool expands)
    {
        headers = new HeaderTemplates(settings.Headers, expands);
        var listed = UserValue.TryGetMember(settings.Headers, ContentType, out var inHeaders);
        var givenType = listed ? inHeaders as string : settings.ContentType;
        var query = QueryOf(settings, givenType, expands);
        Uri = new UriTemplate(settings.Uri, query);
        body = query is null ? BodyTemplate.From(settings, givenType, expands) : null;

        // A multipart body adds its boundary to the type, so its word is the last.
        var type = body?.ContentType ?? settings.ContentType;
        var overrules = !listed || body is { Parts.Count: > 1 };
        contentType = type is not null && overrules ? Header.From(ContentType, type) : null;
        Method = Header.Token(settings.Method ?? (body is null ? "GET" : "POST"), "method").ToUpperInvariant();
        hasConstantHeaders = headers.IsConstant;
        hasConstantBody = body?.IsConstant != false;
    }

    public string Method { get; }

    public UriTemplate Uri { get; }

    public Request Expand(IBot bot, Uri? baseUri)
    {
        var uri = Uri.Expand(bot, baseUri);
        var known = last;
        if (hasConstantHeaders && hasConstantBody && ReferenceEquals(known?.Uri, uri))
        {
            return known!;
        }

        var request = new Request(
            Method,
            uri,
            hasConstantHeaders && known is not null ? known.Headers : ExpandHeaders(bot),
            hasConstantBody && known is not null ? known.Body : body?.Expand(bot));
        if (known is null || (hasConstantHeaders && hasConstantBody && Uri.IsConstant))
        {
            last = request;
        }

        return request;
    }

    /// <summary>A table in -Body is a GET's query, as with Invoke-RestMethod, unless it is said to be JSON.</summary>
    private static EscapedTemplate? QueryOf(RequestSettings settings, string? type, bool expands) =>
        settings is { Body: IDictionary fields, Json: null, Form: null }
        && "GET".Equals(settings.Method, StringComparison.OrdinalIgnoreCase) && !BodyTemplate.Mentions(type, "json")
            ? FormTemplate.ToQuery(fields, type, expands)
            : null;

    private Header[] ExpandHeaders(IBot bot) => contentType is { } type
        ? [.. headers.Expand(bot).Where(header => !header.Is(ContentType)), type]
        : headers.Expand(bot);
}
