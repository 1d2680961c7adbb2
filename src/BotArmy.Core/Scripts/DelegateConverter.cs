using System.Text.Json.Serialization;

namespace BotArmy.Core.Scripts;

/// <summary>A JSON converter that is made of two functions.</summary>
/// <param name="handlesNull">Null in the JSON is read as a value too.</param>
public sealed class DelegateConverter<T>(
    Action<Utf8JsonWriter, T> write, Func<JsonElement, T?> read, bool handlesNull = false) : JsonConverter<T>
{
    public override bool HandleNull => handlesNull;

    public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        return read(document.RootElement);
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value);
}
