using System.Collections.Specialized;
using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace BotArmy.Engine;

/// <summary>
/// JSON as values that scripts use naturally: dictionaries that ignore case, arrays, text and numbers.
/// </summary>
internal static class JsonValues
{
    public const int Deepest = 256;

    private const int MostDigits = 100;

    public static JsonDocumentOptions Options => new() { MaxDepth = Deepest };

    /// <returns>Null if the text is not JSON.</returns>
    public static object? Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Options);
            return ToPlain(document.RootElement);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    public static object? ToPlain(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => ToDictionary(element),
        JsonValueKind.Array => element.EnumerateArray().Select(ToPlain).ToArray(),
        JsonValueKind.String => element.GetString(),
        JsonValueKind.Number => ToNumber(element),
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        _ => null,
    };

    /// <summary>A whole number keeps every digit, since it is usually an id that goes back to the server.</summary>
    private static object ToNumber(JsonElement number) =>
        number.TryGetInt32(out var small) ? small
        : number.TryGetInt64(out var large) ? large
        : number.GetRawText() is { Length: <= MostDigits } text
            && BigInteger.TryParse(text, CultureInfo.InvariantCulture, out var huge) ? huge
        : (object)number.GetDouble();

    /// <summary>An object whose keys differ only in case keeps them all, and so must heed case.</summary>
    private static OrderedDictionary ToDictionary(JsonElement element)
    {
        var members = new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
        var heedsCase = false;
        foreach (var member in element.EnumerateObject())
        {
            var name = member.Name;
            if (!heedsCase && members.Contains(name))
            {
                (var earlier, members, heedsCase) = (members, new OrderedDictionary(StringComparer.Ordinal), true);
                foreach (var key in earlier.Keys)
                {
                    members[key] = earlier[key];
                }
            }

            members[name] = ToPlain(member.Value);
        }

        return members;
    }
}
