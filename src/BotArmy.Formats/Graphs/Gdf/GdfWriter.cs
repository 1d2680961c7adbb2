using BotArmy.Formats.Graphs.Common;
using Entry = System.Collections.Generic.KeyValuePair<string, object?>;

namespace BotArmy.Formats.Graphs.Gdf;

/// <summary>Writes GDF within what Gephi reads: no defaults, no blank lines and no padding.</summary>
internal sealed class GdfWriter(GraphExport export, TextWriter text)
{
    private readonly string separator = export.Options.Separator;

    public static void Write(GraphExport export, TextWriter text)
    {
        if (export.Options.Separator is not { Length: > 0 } separator || separator == " "
            || separator.Any(mark => char.IsLetterOrDigit(mark) || "\"'\r\n()_".Contains(mark)))
        {
            throw new InvalidStructureOperationException(
                $"'{export.Options.Separator}' cannot part the fields of GDF. Use a comma, semicolon, tab or bar.");
        }

        if (export.Attributes.Length > 0)
        {
            export.Warnings.Add("GDF has no place for the attributes of the graph itself, which were left out");
        }

        var writer = new GdfWriter(export, text);
        writer.WriteSection(
            "nodedef>", ["name"], [.. export.Nodes.Select(node => (new object[] { node.Id }, node.Attributes))]);
        writer.WriteEdges();
    }

    private void WriteEdges()
    {
        var directed = export.Options.IncludeDirected;
        if (!directed && export.Edges.Any(edge => edge.IsDirected))
        {
            export.Warnings.Add("Without the directed column, every edge will be read as undirected");
        }

        WriteSection(
            "edgedef>",
            directed ? ["node1", "node2", "directed"] : ["node1", "node2"],
            [.. export.Edges.Select(edge => (
                directed ? [edge.From, edge.To, edge.IsDirected] : new object[] { edge.From, edge.To },
                export.NeedsEdgeIds ? [.. edge.Attributes, new("__edgeid", edge.Id)] : edge.Attributes))]);
    }

    private void WriteSection(string marker, string[] keyNames, (object[] Keys, Entry[] Attributes)[] rows)
    {
        var columns = Columns(rows.SelectMany(row => row.Attributes));
        text.WriteLine(marker + string.Join(separator, keyNames
            .Select(name => Heading(name, name == "directed" ? AttributeType.Boolean : AttributeType.String))
            .Concat(columns.Select(column => Heading(column.Key, column.Value)))));
        var fields = new string?[keyNames.Length + columns.Count];
        foreach (var (keys, attributes) in rows)
        {
            Array.Clear(fields);
            foreach (var (index, key) in keys.Select(UserValue.Text).Index())
            {
                fields[index] = key.AsSpan().ContainsAny('\r', '\n')
                    ? throw new InvalidStructureDataException(
                        $"The id '{key}' has a line break, which GDF cannot hold. Take it out, or write GraphML.")
                    : Field(key, "name");
            }

            foreach (var (name, value) in attributes)
            {
                fields[keys.Length + columns.IndexOf(name)] = Field(UserValue.Text(value), name);
            }

            text.WriteLine(string.Join(separator, fields));
        }
    }

    private OrderedDictionary<string, AttributeType> Columns(IEnumerable<Entry> attributes)
    {
        var columns = new OrderedDictionary<string, AttributeType>();
        foreach (var (name, value) in attributes)
        {
            var type = AttributeTypes.Of(value!);
            var widened = AttributeTypes.Widen(columns.GetValueOrDefault(name, type), type);
            if (widened is null)
            {
                export.Warnings.Add($"'{name}' holds values of several types, which were all written as text");
            }

            columns[name] = widened ?? AttributeType.String;
        }

        return columns;
    }

    private string Heading(string name, AttributeType type)
    {
        var held = name.Replace('\'', '_').Replace('\r', '_').Replace('\n', '_');
        if (held != name)
        {
            export.Warnings.Add($"GDF cannot hold the name '{name}', which was written as '{held}'");
        }

        // Gephi takes all before the last space as the name, and knows no quotes here; so quote only what must be.
        var isPlain = held.Length > 0 && held == held.Trim() && !held.AsSpan().ContainsAny(separator + ",;|\t\"(")
            && !held.Contains(export.Options.IncludeTypes ? " default" : " ", StringComparison.OrdinalIgnoreCase);
        return (isPlain ? held : $"'{held}'") + (!export.Options.IncludeTypes ? "" : type switch
        {
            AttributeType.String => " VARCHAR",
            AttributeType.Long => " BIGINT",
            _ => " " + type.ToString().ToUpperInvariant(),
        });
    }

    private string Field(string value, string name)
    {
        if (value.AsSpan().ContainsAny('\r', '\n'))
        {
            export.Warnings.Add($"'{name}' holds a line break, which GDF cannot, and a space was written for it");
            value = value.ReplaceLineEndings(" ");
        }

        return GdfFields.Quote(value, separator);
    }
}
