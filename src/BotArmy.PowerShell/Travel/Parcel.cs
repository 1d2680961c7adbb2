using System.Buffers;
using System.Text;
using System.Text.Json;

namespace BotArmy.PowerShell.Travel;

/// <summary>
/// A user's value, packed. A process that only keeps it never unpacks it, and one that reads it does once.
/// </summary>
internal sealed class Parcel(string json)
{
    public static Parcel Empty { get; } = new("null");

    public string Json => json;

    public object? Value => field ??= Unpack();

    /// <param name="name">What to call the value if it cannot travel.</param>
    public static Parcel Of(string name, object? value)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            CannotTravelException.Within(name, () => ValueJson.Write(writer, value));
        }

        return new Parcel(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    private object? Unpack()
    {
        using var document = Wire.Parse(json);
        return ValueJson.Read(document.RootElement);
    }
}
