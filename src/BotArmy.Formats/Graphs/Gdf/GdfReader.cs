using BotArmy.Formats.Graphs.Common;
using Entry = System.Collections.Generic.KeyValuePair<string, object?>;

namespace BotArmy.Formats.Graphs.Gdf;

/// <summary>Reads GDF as Gephi, GUESS and spreadsheets write it.</summary>
internal sealed class GdfReader(GraphImport import, int lineNumber)
{
    private readonly List<Entry> attributes = [];
    private List<GdfColumn> columns = [];
    private int[] attributeColumns = [];
    private string separator = ",";
    private Action<List<string?>>? readRow;

    public static void Read(TextReader text, int linesBefore, GraphImport import)
    {
        var reader = new GdfReader(import, linesBefore);
        while (text.ReadLine() is { } line)
        {
            reader.ReadLine(line);
        }

        if (reader.readRow is null)
        {
            throw import.Fault("it is neither GraphML, which begins with '<', nor GDF, which has a line that begins "
                + "with 'nodedef>'. Save the graph in one of the two.");
        }
    }

    private static string? At(List<string?> row, int column) => column >= 0 && column < row.Count ? row[column] : null;

    private void ReadLine(string line)
    {
        lineNumber++;
        if (GdfColumn.IsHeader(line, "node"))
        {
            BeginNodes(line);
        }
        else if (GdfColumn.IsHeader(line, "edge"))
        {
            BeginEdges(line);
        }
        else if (GdfFields.Split(line, separator, columns.Count) is var row
            && row.Exists(field => field is not null) && !IsComment(line, row))
        {
            if (readRow is null)
            {
                import.Warn("A line before 'nodedef>' was dropped", lineNumber);
            }

            readRow?.Invoke(row);
        }
    }

    // Gephi writes ids bare, so #dotnet in a row of the right shape is a node.
    private bool IsComment(string line, List<string?> row) => line.AsSpan().TrimStart() is ['#', ..]
        && (readRow is null || row[0] is "#" || row[0]!.Any(char.IsWhiteSpace)
            || (row.Count == 1 && columns.Count > 1));

    private void ReadColumns(string header)
    {
        separator = import.Options.Separator is { Length: > 0 } given
            ? given
            : GdfColumn.SeparatorIn(header) ?? separator;
        columns = GdfColumn.Parse(header, separator, message => import.Warn(message, lineNumber));
    }

    private int Find(string name) => columns.FindIndex(column => column.IsNamed(name));

    private void BeginNodes(string header)
    {
        ReadColumns(header);
        var id = Find("id") == 0 ? 0 : Math.Max(Find("name"), 0);
        ChooseAttributes(id);
        import.NodeDefaults.Clear();
        import.NodeDefaults.AddRange(Attributes([]));
        readRow = row =>
        {
            if (At(row, id) is { } name)
            {
                import.AddNode(import.Reserve(name), Attributes(row), lineNumber);
            }
            else
            {
                import.Warn("A node with no name was dropped", lineNumber);
            }
        };
    }

    private void BeginEdges(string header)
    {
        ReadColumns(header);
        var (from, to) = Find("node1") >= 0 && Find("node2") >= 0 ? (Find("node1"), Find("node2")) : (0, 1);
        var directed = Find("directed");
        var id = Find("__edgeid");
        ChooseAttributes(from, to, directed, id);
        readRow = row =>
        {
            if ((At(row, from), At(row, to)) is not ({ } source, { } target))
            {
                import.Warn("An edge that lacks one of its ends was dropped", lineNumber);
                return;
            }

            var flag = directed < 0 ? null : At(row, directed) ?? columns[directed].Default;
            var isDirected = string.IsNullOrWhiteSpace(flag) ? false : AttributeTypes.ParseBoolean(flag);
            if (isDirected is null)
            {
                import.Warn("A value of 'directed' is neither true nor false, and was read as false", lineNumber);
            }

            import.AddEdge(At(row, id), source, target, isDirected ?? false, Attributes(row), lineNumber);
        };
    }

    private void ChooseAttributes(params int[] structural)
    {
        var others = Enumerable.Range(0, columns.Count).Except(structural).ToList();
        attributeColumns = [.. others.DistinctBy(column => columns[column].Name)];
        foreach (var column in others.Except(attributeColumns))
        {
            import.Warn($"The column '{columns[column].Name}' is repeated, and the repeat was dropped", lineNumber);
        }

        // A bare header still has the columns that name the nodes.
        while (columns.Count <= structural.Max())
        {
            columns.Add(new("", AttributeType.String, null));
        }
    }

    private List<Entry> Attributes(List<string?> row)
    {
        if (row.FindLastIndex(field => !string.IsNullOrEmpty(field)) >= columns.Count)
        {
            import.Warn("A row has more values than the header has columns, and the rest were dropped", lineNumber);
        }

        attributes.Clear();
        foreach (var index in attributeColumns)
        {
            var column = columns[index];
            if ((Value(At(row, index), column) ?? Value(column.Default, column)) is { } value)
            {
                attributes.Add(new(column.Name, value));
            }
        }

        return attributes;
    }

    private object? Value(string? text, GdfColumn column)
    {
        // Spreadsheets part fields with semicolons where the comma is the decimal mark.
        var hasDecimalComma = separator == ";" && column.Type >= AttributeType.Float;
        return text is null
            ? null
            : (hasDecimalComma ? AttributeTypes.Parse(text.Replace(',', '.'), column.Type) : null)
                ?? import.Value(text, column.Type, column.Name, lineNumber);
    }
}
