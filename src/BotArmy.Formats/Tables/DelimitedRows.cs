using BotArmy.Core.Tables;

namespace BotArmy.Formats.Tables;

/// <summary>Reads the rows below a header. A short row is filled with empty text; a long one is refused.</summary>
internal static class DelimitedRows
{
    public static void Read(DelimitedLayout layout, TextReader rest, FeedTableBuilder table, CancellationToken token)
    {
        if (layout.Names.OfType<string>().FirstOrDefault(name => !table.TryAddColumn(name)) is { } twice)
        {
            throw Fault(layout, layout.HeaderLine, $"two columns are named '{twice}'. The first line of the table must "
                + "give each column a name of its own; case does not tell them apart.");
        }

        using var reader = new DelimitedReader(layout.Head, rest, layout.Separator);
        var line = 0;
        try
        {
            while (reader.MoveNext())
            {
                token.ThrowIfCancellationRequested();
                line = reader.Line;
                if (line > layout.HeaderLine && !reader.IsBlank && !RepeatsHeader(reader, layout.Names))
                {
                    AddRow(reader, layout, table);
                }
            }
        }
        catch (NotSupportedException)
        {
            throw Fault(layout, line + 1, "a row is over 16 million characters. Look for a quote left open.");
        }

        if (reader.EndedInQuotes)
        {
            throw Fault(layout, line, "a quote is never closed. Inside a quoted value, write a quote as \"\".");
        }
    }

    private static void AddRow(DelimitedReader reader, DelimitedLayout layout, FeedTableBuilder table)
    {
        var names = layout.Names;
        for (var column = 0; column < Math.Max(names.Length, reader.Width); column++)
        {
            if (column < names.Length && names[column] is not null)
            {
                table.AddText(reader[column]);
            }
            else if (!reader.IsBlankAt(column))
            {
                var separator = layout.Separator == '\t' ? "a tab" : $"'{layout.Separator}'";
                throw Fault(layout, reader.Line, $"value {column + 1} has no column name above it, on line "
                    + $"{layout.LinesBefore + layout.HeaderLine}. Put quotes around a value that holds {separator}, "
                    + "name the column, or give another -Delimiter.");
            }
        }

        table.EndRow();
    }

    /// <summary>Files that were joined end to end have a header each.</summary>
    private static bool RepeatsHeader(DelimitedReader reader, string?[] names)
    {
        var same = 0;
        while (same < names.Length && reader[same].TrimStart('\uFEFF').SequenceEqual(names[same]))
        {
            same++;
        }

        return same == names.Length && same > 1;
    }

    private static BotArmyException Fault(DelimitedLayout layout, int line, string problem) =>
        FeedFile.Fault(layout.Path, layout.LinesBefore + line, problem);
}
