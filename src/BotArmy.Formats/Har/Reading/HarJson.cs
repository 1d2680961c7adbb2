using System.Runtime.InteropServices;

namespace BotArmy.Formats.Har.Reading;

/// <summary>
/// A value in a HAR file. Recorders omit, or write null for, almost anything, so that reads as empty.
/// </summary>
internal readonly struct HarJson(JsonElement element)
{
    private bool IsList => element.ValueKind == JsonValueKind.Array;

    public bool IsText => element.ValueKind == JsonValueKind.String;

    public bool IsTrue => element.ValueKind == JsonValueKind.True;

    /// <summary>The bytes that a text takes in the file.</summary>
    public int Size => IsText ? JsonMarshal.GetRawUtf8Value(element).Length : 0;

    public IEnumerable<HarJson> Items => IsList ? element.EnumerateArray().Select(item => new HarJson(item)) : [];

    public string Text => IsText ? Unquote() : element.ValueKind == JsonValueKind.Number ? element.GetRawText() : "";

    /// <summary>Never negative: -1 means unknown.</summary>
    public double Amount => double.TryParse(Text, CultureInfo.InvariantCulture, out var value) && value > 0 ? value : 0;

    public HarJson this[string name] =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member)
            ? new(member)
            : default;

    /// <summary>Binary data that was recorded as text may hold half a surrogate pair, which .NET refuses.</summary>
    private string Unquote()
    {
        try
        {
            return element.GetString()!;
        }
        catch (InvalidOperationException)
        {
            return Regex.Unescape(element.GetRawText()[1..^1]);
        }
    }
}
