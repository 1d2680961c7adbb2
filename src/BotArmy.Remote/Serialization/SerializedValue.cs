using BotArmy.Core.Scripts;

namespace BotArmy.Remote.Serialization;

/// <summary>
/// A user's value, packed. A process that only keeps it never unpacks it, and one that reads it does once.
/// </summary>
public sealed class SerializedValue(string json)
{
    public static SerializedValue Empty { get; } = new("null");

    public string Json => json;

    public object? Value => field ??= JsonSerializer.Deserialize<object>(json, WireFormat.Options);

    /// <param name="name">What to call the value if it cannot travel.</param>
    public static SerializedValue Of(string name, object? value)
    {
        var packed = Empty;
        UnserializableException.Within(name, () => packed = new(JsonSerializer.Serialize(value, WireFormat.Options)));
        return packed;
    }
}
