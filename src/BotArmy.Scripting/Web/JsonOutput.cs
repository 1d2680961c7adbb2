using Microsoft.PowerShell.Commands;

namespace BotArmy.Scripting.Web;

/// <summary>
/// A short cut to what Invoke-RestMethod writes for the commonest response. The cmdlet first tries each body as a feed,
/// and the exception that ends the try costs more than all the rest of a call. It then builds the document twice.
/// </summary>
internal static class JsonOutput
{
    /// <returns>
    /// Null for anything but a strict JSON object or array that the cmdlet surely reads in the same way.
    /// </returns>
    public static PSObject? Read(ReadOnlySpan<byte> body, string? contentType)
    {
        // Without a charset, the cmdlet looks for one in anything that resembles markup.
        var isUtf8Json = contentType is "application/json"
            ? !body.Contains((byte)'<')
            : contentType?.ToUpperInvariant() is "APPLICATION/JSON; CHARSET=UTF-8" or "APPLICATION/JSON;CHARSET=UTF-8";
        if (!isUtf8Json || body is not [(byte)'{' or (byte)'[', ..])
        {
            return null;
        }

        try
        {
            var reader = new Utf8JsonReader(body);
            reader.Read();
            var value = ValueOf(ref reader);
            return reader.Read() ? null : PSObject.AsPSObject(value);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            JsonObjects.OfThisThread.Clear();
            return null;
        }
    }

    private static object? ValueOf(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.StartObject => ObjectOf(ref reader),
        JsonTokenType.StartArray => ArrayOf(ref reader),
        JsonTokenType.String => reader.GetString() is var text && MayBeDate(text!)
            ? AsCmdletReads($"\"{Encoding.UTF8.GetString(reader.ValueSpan)}\"")
            : text,
        JsonTokenType.Number when reader.ValueSpan.ContainsAny(".eE"u8) && reader.TryGetDouble(out var real)
            && double.IsNormal(real) => real,
        JsonTokenType.Number => reader.TryGetInt64(out var whole)
            ? whole
            : AsCmdletReads(Encoding.UTF8.GetString(reader.ValueSpan)),
        JsonTokenType.Null => null,
        _ => reader.GetBoolean(),
    };

    private static PSObject ObjectOf(ref Utf8JsonReader reader)
    {
        var objects = JsonObjects.OfThisThread;
        var first = objects.Count;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = objects.NameAt(ref reader);
            reader.Read();
            objects.Add(name, ValueOf(ref reader));
        }

        return objects.Take(first);
    }

    private static object?[] ArrayOf(ref Utf8JsonReader reader)
    {
        List<object?> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(ValueOf(ref reader));
        }

        return [.. items];
    }

    private static bool MayBeDate(string text) =>
        (text.Length > 10 && char.IsDigit(text[0]) && text[10] == 'T')
        || text.StartsWith("/Date(", StringComparison.Ordinal);

    private static object AsCmdletReads(string json) => JsonObject.ConvertFromJson(json, out _);
}
