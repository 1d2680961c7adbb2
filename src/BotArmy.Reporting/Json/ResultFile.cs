using System.Text.Encodings.Web;
using BotArmy.Engine.Results;

namespace BotArmy.Reporting.Json;

/// <summary>
/// The .json result file. Members may be added within a version, so a reader skips those that it does not know.
/// </summary>
public static class ResultFile
{
    public const int Version = 1;
    private const string Format = "botarmy-result";

    // Relaxed, so that 'p95 < 200ms' reads as it was written. The file is never put into a page.
    private static readonly JsonWriterOptions Readable =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public static void Write(Stream stream, BotResult result)
    {
        using (var json = new Utf8JsonWriter(stream, Readable))
        {
            json.WriteStartObject();
            json.WriteString("format", Format);
            json.WriteNumber("formatVersion", Version);
            RunRecordJson.WriteHead(json, result.Record);
            json.WriteObject("summary", () => SummaryJson.WriteMembers(json, result));
            RunRecordJson.WriteBody(json, result.Record);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    /// <param name="source">What to call the text in an error.</param>
    public static BotResult Parse(string text, string source)
    {
        try
        {
            using var document = text.AsSpan().TrimStart() is ['{', ..] ? JsonDocument.Parse(text, Lenient) : null;
            var root = document is null ? null : new JsonField(document.RootElement);
            if (root?.Optional("format")?.Element.ToString() != Format)
            {
                throw Refusal($"'{source}' is not a BotArmy result. "
                    + "Give a .json file that Export-BotResult or -ResultPath wrote.");
            }

            return root["formatVersion"].Whole(1) is > Version and var version
                ? throw Refusal($"'{source}' has format version {version}, and this BotArmy reads up to {Version}. "
                    + "Update the module.")
                : ResultAccess.ToResult(RunRecordJson.Read(root));
        }
        catch (JsonException fault)
        {
            var cause = fault.LineNumber is { } line
                ? $"its JSON is cut short or broken at line {line + 1}"
                : fault.Message;
            throw Refusal($"'{source}' is damaged: {cause}. Export the result again, or restore the file.", fault);
        }
    }

    private static BotArmyException Refusal(string message, Exception? cause = null) =>
        new(ErrorId.InvalidFile, message, cause);
}
