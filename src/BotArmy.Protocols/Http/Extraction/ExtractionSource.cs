using System.Text.Json.Nodes;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>A response or a message to extract from. Its JSON is parsed once, if a path asks for it.</summary>
public sealed class ExtractionSource(string text, ResponseHead? head)
{
    public string Text => text;

    public ResponseHead? Head => head;

    /// <summary>The Location of each redirect that was followed, and then the response's own, a line each.</summary>
    public string Locations
    {
        get => head?["Location"] is { } own ? $"{field}\n{own}" : field;
        init;
    } = "";

    public CookieJar? Cookies { get; init; }

    public JsonNode? Json => field ??= JsonNode.Parse(text, null, JsonValues.Options);
}
