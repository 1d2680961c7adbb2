using System.Text.Json.Nodes;
using System.Xml.XPath;
using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>
/// A response or a message to extract from. It is decoded and parsed once, and only if a source asks.
/// </summary>
public sealed class ExtractionSource
{
    private static readonly Uri Nowhere = new("about:blank");

    private readonly byte[]? body;
    private readonly HtmlPage? page;
    private string? text;
    private Range?[]? places;
    private bool isScanned;

    public ExtractionSource(string text, ResponseHead? head)
    {
        this.text = text;
        Head = head;
    }

    /// <param name="page">The same body as a page, if it is one that may have been parsed already.</param>
    public ExtractionSource(byte[] body, ResponseHead? head, HtmlPage? page = null)
    {
        this.page = page;
        this.body = body;
        Head = head;
    }

    public string Text => text ??= Charsets.Decode(body, Head?["Content-Type"]);

    public ResponseHead? Head { get; }

    /// <summary>The Location of each redirect that was followed, and then the response's own, a line each.</summary>
    public string Locations
    {
        get => Head?["Location"] is { } own ? $"{field}\n{own}" : field;
        init;
    } = "";

    public CookieJar? Cookies { get; init; }

    public JsonNode? Json => field ??= JsonNode.Parse(Text, null, JsonValues.Options);

    /// <summary>The text as HTML, whatever its type.</summary>
    public HtmlPage Page => field ??= page ?? new(Nowhere, Encoding.UTF8.GetBytes(Text), "charset=utf-8");

    public bool IsHtml => page is not null || Head?.IsHtml == true;

    internal XPathNavigator Xml => field ??= XPathFinder.Read(this);

    /// <summary>The paths that will be asked for, so that one pass finds them all.</summary>
    internal SimplePath[] Paths
    {
        get;
        set
        {
            field = value;
            places = null;
            isScanned = false;
        }
    } = [];

    /// <returns>The path's matches, or null if only the general way can tell.</returns>
    internal object?[]? Scan(SimplePath path)
    {
        if (!isScanned && Paths.Length > 0 && body is not null && Charsets.IsUtf8(body, Head?["Content-Type"]))
        {
            places = PathScan.Find(body, Paths);
        }

        isScanned = true;
        var index = places is null ? -1 : Array.IndexOf(Paths, path);
        return index < 0 ? null
            : places![index] is not { } place ? []
            : JsonValues.Parse(body.AsMemory(place)) is { } value ? [value]
            : body.AsSpan(place).SequenceEqual("null"u8) ? [null]
            : null;
    }
}
