using System.Runtime.InteropServices;
using BotArmy.Core.Tables;

namespace BotArmy.Formats.Tables;

/// <summary>
/// Reads rows from a JSON array, or from objects that follow each other. Every plain value becomes text.
/// </summary>
internal static class JsonRows
{
    public static void Read(string path, string head, TextReader rest, FeedTableBuilder table, CancellationToken token)
    {
        var json = ToUtf8(head, rest).Span.TrimEnd(" \r\n\u001A"u8);
        var reader = new Utf8JsonReader(json, FeedJson.Lenient);
        try
        {
            var rowDepth = WrapsRows(reader) ? 2 : 0;
            while (reader.Read())
            {
                token.ThrowIfCancellationRequested();
                var isList = reader.TokenType is JsonTokenType.EndArray
                    || reader is { TokenType: JsonTokenType.StartArray, CurrentDepth: 0 };
                if (!isList && reader.CurrentDepth >= rowDepth)
                {
                    AddRow(JsonElement.ParseValue(ref reader), table);
                }
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            var line = (fault as JsonException)?.LineNumber ?? json[..(int)reader.BytesConsumed].Count((byte)'\n');
            throw FeedFile.Fault(path, line + 1, $"this is not valid JSON. {fault.Message.Split(" LineNumber:")[0]}");
        }
    }

    /// <summary>Whether all of the file is one list of objects under one name, as in { "users": [ ... ] }.</summary>
    private static bool WrapsRows(Utf8JsonReader reader)
    {
        if (!Next(ref reader, JsonTokenType.StartObject)
            || !Next(ref reader, JsonTokenType.PropertyName)
            || !Next(ref reader, JsonTokenType.StartArray))
        {
            return false;
        }

        var inside = reader;
        reader.Skip();
        return Next(ref inside, JsonTokenType.StartObject) && Next(ref reader, JsonTokenType.EndObject)
            && !reader.Read();

        static bool Next(ref Utf8JsonReader reader, JsonTokenType type) => reader.Read() && reader.TokenType == type;
    }

    private static void AddRow(JsonElement row, FeedTableBuilder table)
    {
        if (row.ValueKind == JsonValueKind.Object)
        {
            table.AddRow(row.EnumerateObject().Select(member => (member.Name, CellOf(member.Value))));
        }
        else if (row.ValueKind != JsonValueKind.Null)
        {
            table.AddPlainRow(CellOf(row));
        }
    }

    private static object? CellOf(JsonElement value) => value.ValueKind is JsonValueKind.String or JsonValueKind.Null
        ? value.GetString()
        : new FeedTableBuilder.RawJson(JsonMarshal.GetRawUtf8Value(value).ToArray());

    private static ReadOnlyMemory<byte> ToUtf8(string head, TextReader rest)
    {
        var bytes = new MemoryStream();
        using (var writer = new StreamWriter(bytes, new UTF8Encoding(false), leaveOpen: true))
        {
            writer.Write(head);
            var buffer = new char[16 * 1024];
            for (int count; (count = rest.Read(buffer)) > 0;)
            {
                writer.Write(buffer, 0, count);
            }
        }

        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }
}
