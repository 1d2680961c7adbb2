using BotArmy.Structures.Hierarchies;
using BotArmy.Structures.Values;

namespace BotArmy.Formats.Hierarchies;

/// <summary>
/// Writes one record for each node, with the format's four fields. A name, and the mark of a root that is a real
/// node, go in fields of their own, which other readers pass over.
/// </summary>
internal static class AtuinWriter
{
    public static void Write(List<OutlineRow> outline, Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, JsonData.WriterOptions with { Indented = true });
        json.WriteStartObject();
        foreach (var row in outline.Where(row => row.Id is not null))
        {
            json.WriteStartObject(row.Id!);
            json.WriteString("id", row.Id);
            json.WriteString("parent", row.ParentId);
            json.WriteNumber("index", row.Index);
            foreach (var (field, value) in OtherFields(row).DistinctBy(field => field.Key))
            {
                json.WritePropertyName(field);
                JsonData.Write(json, value, $"node '{row.Id}'");
            }

            json.WriteEndObject();
            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
    }

    private static IEnumerable<KeyValuePair<string, object?>> OtherFields(OutlineRow row)
    {
        yield return new("data", row.Content.Data);
        if (row.Content.Name is { } name)
        {
            yield return new("name", name);
        }

        if (row.Depth == 0)
        {
            yield return new("root", true);
        }

        foreach (var field in row.Content.Extra)
        {
            yield return field;
        }
    }
}
