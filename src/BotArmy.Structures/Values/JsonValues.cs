using System.Collections.Specialized;
using System.Numerics;
using BotArmy.Structures.Values;

namespace BotArmy.Plugins;

/// <summary>
/// JSON as values that scripts use naturally: dictionaries that ignore case, arrays, text and numbers.
/// </summary>
public static class JsonValues
{
    public const int Deepest = 256;

    private const int MostDigits = 100;

    private static readonly JsonValueReader Reader = new(ToDictionary, ToScalar);

    public static JsonDocumentOptions Options => new() { MaxDepth = Deepest };

    /// <returns>Null if the text is not JSON.</returns>
    public static object? Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Options);
            return Reader.Read(document.RootElement);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>A whole number keeps every digit, since it is usually an id that goes back to the server.</summary>
    private static object ToScalar(JsonElement number) =>
        number.ValueKind != JsonValueKind.Number ? number.GetBoolean()
        : number.TryGetInt32(out var small) ? small
        : number.TryGetInt64(out var large) ? large
        : number.GetRawText() is { Length: <= MostDigits } text
            && BigInteger.TryParse(text, CultureInfo.InvariantCulture, out var huge) ? huge
        : (object)number.GetDouble();

    /// <summary>An object whose keys differ only in case keeps them all, and so must heed case.</summary>
    private static OrderedDictionary ToDictionary(IEnumerable<KeyValuePair<string, object?>> given)
    {
        var members = new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
        var heedsCase = false;
        foreach (var (name, value) in given)
        {
            if (!heedsCase && members.Contains(name))
            {
                var earlier = members;
                members = new OrderedDictionary(StringComparer.Ordinal);
                heedsCase = true;
                foreach (var key in earlier.Keys)
                {
                    members[key] = earlier[key];
                }
            }

            members[name] = value;
        }

        return members;
    }
}
