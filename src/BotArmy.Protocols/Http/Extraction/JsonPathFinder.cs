using System.Reflection;
using System.Runtime.ExceptionServices;
using System.Text.Json.Nodes;
using Json.Path;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>A source that is a JSONPath.</summary>
internal sealed class JsonPathFinder : IFinder
{
    private readonly string text;
    private readonly JsonPath path;
    private readonly bool compares;
    private readonly bool hasWideNumber;

    static JsonPathFinder() => PathFunctions.Register();

    /// <exception cref="FormatException">The text is no JSONPath.</exception>
    public JsonPathFinder(string text)
    {
        this.text = text;
        compares = text.Contains('?') && text.AsSpan().ContainsAny('<', '=', '>');
        hasWideNumber = compares && NumberRanks.MayBeNeeded(text);
        try
        {
            path = JsonPath.Parse(text);
        }
        catch (Exception fault) when (fault is PathParseException or IndexOutOfRangeException or ArgumentException)
        {
            throw new FormatException(
                "It is not valid JSONPath. A name with a hyphen or a space goes in brackets: $['access-token'].");
        }

        Simple = SimplePath.From(text);
    }

    public SimplePath? Simple { get; }

    /// <summary>One match is a value and several are an array, as with the output of a PowerShell command.</summary>
    public bool TryFind(ExtractionSource from, out object? value)
    {
        var values = FindAll(from);
        value = values is [var only] ? only : values;
        return values.Length > 0;
    }

    public object?[] FindAll(ExtractionSource from)
    {
        if (Simple is not null && from.Scan(Simple) is { } matches)
        {
            return matches;
        }

        if (hasWideNumber || (compares && NumberRanks.MayBeNeeded(from.Text)))
        {
            return FindInCopy(from.Text);
        }

        try
        {
            return Select(path, from.Json, static node => node.ToJsonString());
        }
        catch (ArgumentException)
        {
            // A JsonObject refuses a repeated name when it is first looked into.
            return FindInCopy(from.Text);
        }
    }

    private static object?[] Select(JsonPath path, JsonNode? root, Func<JsonNode, string> toJson)
    {
        try
        {
            PathFunctions.Begin();
            return path.Evaluate(root).Matches
                .Select(match => match.Value is null ? null : JsonValues.Parse(toJson(match.Value))).ToArray();
        }
        catch (TargetInvocationException fault) when (fault.InnerException is { } inner)
        {
            ExceptionDispatchInfo.Throw(inner);
            throw;
        }
    }

    /// <summary>
    /// Searches a copy that the library can take: the last of a repeated member holds, and numbers are their ranks.
    /// </summary>
    private object?[] FindInCopy(string json)
    {
        using var document = JsonDocument.Parse(json, JsonValues.Options);
        var ranks = new NumberRanks(text, document.RootElement);
        var originals = new Dictionary<JsonNode, JsonElement>(ReferenceEqualityComparer.Instance);
        return Select(JsonPath.Parse(ranks.Path), Copy(document.RootElement), node => originals[node].GetRawText());

        JsonNode? Copy(JsonElement element)
        {
            JsonNode? copy = element.ValueKind switch
            {
                JsonValueKind.Object => CopyObject(element),
                JsonValueKind.Array => new JsonArray([.. element.EnumerateArray().Select(Copy)]),
                JsonValueKind.Number => JsonValue.Create(ranks.Of(element.GetRawText())),
                _ => JsonValue.Create(element),
            };
            if (copy is not null)
            {
                originals[copy] = element;
            }

            return copy;
        }

        JsonObject CopyObject(JsonElement element)
        {
            var copy = new JsonObject();
            foreach (var member in element.EnumerateObject())
            {
                copy[member.Name] = Copy(member.Value);
            }

            return copy;
        }
    }
}
