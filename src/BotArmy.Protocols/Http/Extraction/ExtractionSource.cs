using System.Text.Json.Nodes;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>
/// A response or a message to extract from. It is decoded and parsed once, and only if a source asks.
/// </summary>
public sealed class ExtractionSource
{
    private readonly byte[]? body;
    private string? text;
    private Range?[]? places;
    private bool isScanned;

    public ExtractionSource(string text, ResponseHead? head)
    {
        this.text = text;
        Head = head;
    }

    public ExtractionSource(byte[] body, ResponseHead? head)
    {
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

    /// <summary>The paths that will be asked for, so that one pass finds them all.</summary>
    internal SimplePath[] Paths { get; set; } = [];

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
