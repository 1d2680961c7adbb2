namespace BotArmy.Structures.Values;

/// <summary>Turns JSON into arrays, text, and the caller's own choice of types for the rest.</summary>
/// <param name="toTable">Makes an object of its members, among which a name may repeat.</param>
/// <param name="toScalar">Makes a number or a boolean.</param>
public sealed class JsonValueReader(
    Func<IEnumerable<KeyValuePair<string, object?>>, object> toTable, Func<JsonElement, object> toScalar)
{
    public object? Read(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => toTable(
            element.EnumerateObject().Select(member => KeyValuePair.Create(member.Name, Read(member.Value)))),
        JsonValueKind.Array => element.EnumerateArray().Select(Read).ToArray(),
        JsonValueKind.String or JsonValueKind.Null => element.GetString(),
        _ => toScalar(element),
    };
}
