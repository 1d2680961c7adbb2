namespace BotArmy.Reporting.Json;

/// <summary>Writes values in the forms that <see cref="JsonField"/> reads.</summary>
internal static class JsonWriting
{
    /// <summary>In decimal, so that every tick survives.</summary>
    public static void WriteMilliseconds(this Utf8JsonWriter json, string name, TimeSpan span) =>
        json.WriteNumber(name, (decimal)span.Ticks / TimeSpan.TicksPerMillisecond);

    /// <summary>JSON has no NaN or infinity, so those go as text.</summary>
    public static void WriteFigure(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteString(name, value?.ToString(CultureInfo.InvariantCulture));
        }
    }

    public static void WriteObject(this Utf8JsonWriter json, string name, Action members)
    {
        json.WriteStartObject(name);
        members();
        json.WriteEndObject();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }
}
