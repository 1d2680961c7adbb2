using BotArmy.Structures.Values;

namespace BotArmy.Core.Tables;

/// <summary>JSON as a feed holds it: hashtables and arrays, with every plain value as text.</summary>
public static class FeedJson
{
    private static readonly JsonValueReader Reader =
        new(ToHashtable, scalar => JsonLiterals.Typed(scalar.GetRawText()));

    public static JsonReaderOptions Lenient => new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static object? Read(ReadOnlySpan<byte> json)
    {
        if (json is not [(byte)'{' or (byte)'[', ..])
        {
            return JsonLiterals.Typed(Encoding.UTF8.GetString(json));
        }

        var reader = new Utf8JsonReader(json, Lenient);
        return Reader.Read(JsonElement.ParseValue(ref reader));
    }

    private static Hashtable ToHashtable(IEnumerable<KeyValuePair<string, object?>> members)
    {
        var table = new Hashtable(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in members)
        {
            table[name] = value;
        }

        return table;
    }
}
