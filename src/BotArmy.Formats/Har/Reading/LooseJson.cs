using System.Runtime.InteropServices;
using BotArmy.Formats.Text;

namespace BotArmy.Formats.Har.Reading;

/// <summary>
/// A value in another tool's JSON. Recorders omit, or write null for, almost anything, so that reads as empty.
/// </summary>
internal readonly struct LooseJson(JsonElement element)
{
    public bool IsList => element.ValueKind == JsonValueKind.Array;

    public bool IsText => element.ValueKind == JsonValueKind.String;

    public bool IsTrue => element.ValueKind == JsonValueKind.True;

    /// <summary>The bytes that a text takes in the file.</summary>
    public int Size => IsText ? JsonMarshal.GetRawUtf8Value(element).Length : 0;

    public IEnumerable<LooseJson> Items => IsList ? element.EnumerateArray().Select(item => new LooseJson(item)) : [];

    public IEnumerable<(string Name, LooseJson Value)> Members => element.ValueKind == JsonValueKind.Object
        ? element.EnumerateObject().Select(member => (member.Name, new LooseJson(member.Value)))
        : [];

    /// <summary>Text as it is, and any other value as its JSON.</summary>
    public string Literal => element.ValueKind is JsonValueKind.String or JsonValueKind.Null or JsonValueKind.Undefined
        ? Text
        : element.GetRawText();

    public string Text => IsText ? Unquote() : element.ValueKind == JsonValueKind.Number ? element.GetRawText() : "";

    /// <summary>Never negative: -1 means unknown.</summary>
    public double Amount => double.TryParse(Text, CultureInfo.InvariantCulture, out var value) && value > 0 ? value : 0;

    public LooseJson this[string name] =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member)
            ? new(member)
            : default;

    /// <summary>Reads a whole file of another tool, which may have comments and trailing commas.</summary>
    public static LooseJson Read(string path, Action<string> warn)
    {
        try
        {
            return new(JsonElement.Parse(TextFile.ReadAllText(path, warn), HarStream.Lenient with { MaxDepth = 256 }));
        }
        catch (JsonException fault)
        {
            throw new BotArmyException(
                ErrorId.InvalidFile, $"'{path}' is not JSON, or is cut short, at line {fault.LineNumber + 1}.");
        }
    }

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
