using System.Text.Json.Nodes;
using BotArmy.Formats.Text;
using Microsoft.OpenApi;
using Microsoft.OpenApi.YamlReader;
using SharpYaml;
using SharpYaml.Serialization;

namespace BotArmy.Formats.OpenApi.Reading;

/// <summary>Reads JSON or YAML, whichever it is.</summary>
internal static class DocumentText
{
    private static readonly JsonDocumentOptions Lenient =
        JsonValues.Options with { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public static JsonNode Read(string path, Action<string> warn) =>
        Parse(TextFile.ReadAllText(path, warn), $"'{path}'");

    /// <param name="source">What errors call it.</param>
    public static JsonNode Parse(string text, string source)
    {
        try
        {
            return (text.AsSpan().TrimStart() is ['{', ..] ? FromJson(text) : FromYaml(text))
                ?? throw new BotArmyException(ErrorId.InvalidFile, $"{source} is empty.");
        }
        catch (JsonException fault)
        {
            throw Refusal(source, "JSON", $"at line {fault.LineNumber + 1}");
        }
        catch (YamlException fault)
        {
            throw Refusal(source, "YAML", $"at line {fault.Start.Line + 1}");
        }
        catch (Exception fault) when (fault is OpenApiException or ArgumentException or InvalidOperationException)
        {
            throw Refusal(source, "JSON or YAML", Wording.Short(fault.Message, 200).TrimEnd('.'));
        }
    }

    private static JsonNode? FromJson(string text) => ToNode(JsonElement.Parse(text, Lenient));

    /// <summary>Of a repeated key the last counts, as it does for the servers that write such documents.</summary>
    private static JsonNode? ToNode(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => element.EnumerateObject().Aggregate(new JsonObject(), (members, member) =>
        {
            members[member.Name] = ToNode(member.Value);
            return members;
        }),
        JsonValueKind.Array => new JsonArray([.. element.EnumerateArray().Select(ToNode)]),
        _ => JsonValue.Create(element),
    };

    private static JsonNode? FromYaml(string text)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(text));
        return stream.Documents.Count == 0 ? null : WithNulls(stream.Documents[0].ToJsonNode());
    }

    /// <summary>The library stands a marked text in for null.</summary>
    private static JsonNode? WithNulls(JsonNode node) =>
        FromJson(node.ToJsonString().Replace(JsonNullSentinel.JsonNull.ToJsonString(), "null"));

    private static BotArmyException Refusal(string source, string kind, string where) =>
        new(ErrorId.InvalidFile, $"{source} is not {kind}, or is cut short: {where}.");
}
