using BotArmy.Core.Text;
using BotArmy.Structures.Values;

namespace BotArmy.Features.Walks;

/// <summary>
/// Reads the data of a model, a state or an edge. A graph file keeps only scalars, and some keep only text, so every
/// value may also come as text.
/// </summary>
/// <param name="owner">Whose data it is, for messages.</param>
internal readonly struct ModelData(object? data, string owner)
{
    private readonly AttributeMap map = UserValue.Unwrap(data) is string label
        ? AttributeMaps.Of(KeyValuePair.Create<string, object?>("label", label))
        : AttributeMaps.From(data) ?? AttributeMaps.Of();

    public IEnumerable<string> Names => map.Keys.Cast<string>();

    /// <summary>The label on one line, however it was wrapped to fit its box.</summary>
    public string? Label => Text("label") is { } text ? PlainText.OneLine(text) : null;

    /// <summary>A table of the values that are not null.</summary>
    public static Hashtable Table(params (string Name, object? Value)[] entries) => new(
        entries.Where(entry => entry.Value is not null).ToDictionary(), StringComparer.OrdinalIgnoreCase);

    /// <returns>Null if it is missing or blank.</returns>
    public string? Text(string name) => UserValue.Text(map[name]).Trim() is { Length: > 0 } text ? text : null;

    public bool Flag(string name) => Text(name)?.ToUpperInvariant() is "TRUE" or "1";

    public double Amount(string name) => Text(name) is null ? 0
        : UserValue.Number(map[name]) is >= 0 and < double.PositiveInfinity and var amount ? amount
        : throw Invalid(name, "Give a finite number of 0 or more.");

    /// <summary>The items of a list or of a JSON array, or else the one value.</summary>
    public object?[] List(string name) => UserValue.Items(map[name]) is { } items ? [.. items.Select(Plain)]
        : Text(name) is not { } text ? []
        : text.StartsWith('[') ? ParseList(name, text)
        : [Plain(UserValue.Unwrap(map[name]))];

    public TimeSpan[] Times(string name)
    {
        var values = List(name);
        try
        {
            return [.. values.Select(Durations.From)];
        }
        catch (BotArmyException fault)
        {
            throw Invalid(name, fault.Message);
        }
    }

    public BotArmyException Invalid(string name, string advice) =>
        new(ErrorId.InvalidData, $"The '{name}' of {owner} cannot be used. {advice}");

    private static object? Plain(object? value) =>
        value is null or bool or TimeSpan || UserValue.IsNumber(value) ? value : UserValue.Text(value);

    private object?[] ParseList(string name, string text)
    {
        try
        {
            using var list = JsonDocument.Parse(text);
            return
            [
                .. list.RootElement.EnumerateArray().Select(item =>
                    item.ValueKind == JsonValueKind.String ? item.GetString()
                    : item.ValueKind == JsonValueKind.Number && item.TryGetInt64(out var whole) ? whole
                    : (object)item.GetRawText()),
            ];
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw Invalid(name, """It starts with a bracket, so it must be a JSON array, such as ["a", "b"].""");
        }
    }
}
