using BotArmy.Structures.Values;

namespace BotArmy.Core.Tables;

/// <summary>JSON as a feed holds it: hashtables and arrays, with every plain value as text.</summary>
public static class FeedJson
{
    public static JsonReaderOptions Lenient => new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static JsonValueReader Reader { get; } = new(ToHashtable, scalar => scalar.GetRawText());

    public static object? Read(ReadOnlySpan<byte> json)
    {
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
