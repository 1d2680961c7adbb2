using System.Text.Encodings.Web;
using System.Text.Json.Nodes;

namespace BotArmy.Formats.Editor;

/// <summary>What all the JSON that we write for the editor shares.</summary>
public static class EditorJson
{
    public const string Version = "0.3.0";

    private static readonly JsonSerializerOptions Readable =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string ToText(JsonNode json) => json.ToJsonString(Readable) + "\n";

    public static JsonNode? Table(IReadOnlyDictionary<string, object?> properties) =>
        JsonSerializer.SerializeToNode(properties);

    /// <summary>An entry for the editor's palette.</summary>
    public static JsonNode CustomNode(
        string name, string category, string title, string description, Dictionary<string, object?> properties) =>
        new JsonObject
        {
            ["version"] = Version,
            ["scope"] = "node",
            ["name"] = name,
            ["category"] = category,
            ["title"] = title,
            ["description"] = description,
            ["properties"] = Table(properties),
        };
}
