using System.Collections.Specialized;
using System.Numerics;
using System.Runtime.InteropServices;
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
    public static object? Parse(string text) => Read(text, static text => JsonDocument.Parse(text, Options));

    /// <returns>Null if the bytes are not JSON in UTF-8.</returns>
    public static object? Parse(ReadOnlyMemory<byte> utf8) =>
        Read(utf8, static utf8 => JsonDocument.Parse(utf8, Options));

    /// <summary>The JSON of a number or a boolean that a feed holds as text.</summary>
    /// <param name="guesses">Whether a cell of delimited text counts too, which only looks like one.</param>
    /// <returns>Null for any other text.</returns>
    public static string? LiteralOf(string text, bool guesses) => !JsonLiterals.Is(text, guesses) ? null
        : char.IsLetter(text[0]) ? text.ToLowerInvariant()
        : text;

    /// <summary>An object whose keys differ only in case keeps them all, and so must heed case.</summary>
    public static OrderedDictionary ToDictionary(IEnumerable<KeyValuePair<string, object?>> given)
    {
        var members = new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
        var heedsCase = false;
        foreach (var (name, value) in given)
        {
            if (!heedsCase && members.Contains(name) && !members.Keys.Cast<string>().Contains(name))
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

    private static object? Read<T>(T json, Func<T, JsonDocument> parse)
    {
        try
        {
            using var document = parse(json);
            return Reader.Read(document.RootElement);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>A number keeps every digit, since it is often an id or a price that goes back to the server.</summary>
    private static object ToScalar(JsonElement number) =>
        number.ValueKind != JsonValueKind.Number ? number.GetBoolean()
        : number.TryGetInt32(out var small) && (small != 0 || JsonMarshal.GetRawUtf8Value(number) is [_]) ? small
        : number.TryGetInt64(out var large) && large != 0 ? large
        : ToNumber(number.GetRawText());

    /// <summary>The first type that writes the number as it came.</summary>
    private static object ToNumber(string text)
    {
        var invariant = CultureInfo.InvariantCulture;
        if (text.Length <= MostDigits && BigInteger.TryParse(text, invariant, out var huge) && !huge.IsZero)
        {
            return huge;
        }

        var nearest = double.Parse(text, invariant);
        return IsWritten(nearest, text) ? nearest
            : decimal.TryParse(text, invariant, out var exact) && IsWritten(exact, text) ? exact
            : JsonLiterals.Spelled(nearest, text);
    }

    private static bool IsWritten<T>(T number, string text)
        where T : ISpanFormattable
    {
        Span<char> written = stackalloc char[32];
        return number.TryFormat(written, out var length, default, CultureInfo.InvariantCulture)
            && written[..length].SequenceEqual(text);
    }
}
