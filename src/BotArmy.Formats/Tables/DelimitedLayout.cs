namespace BotArmy.Formats.Tables;

/// <summary>
/// What the start of a delimited file shows: its separator, and which record holds the names of the columns.
/// </summary>
/// <param name="Head">The start of the file, from the line after any sep=, #TYPE and comment lines.</param>
/// <param name="LinesBefore">How many lines of the file come before the head.</param>
/// <param name="HeaderLine">The line of the head on which the names start.</param>
/// <param name="Names">The name at each position; null for a column that has neither a name nor values.</param>
internal sealed partial record DelimitedLayout(
    string Path, string Head, int LinesBefore, char Separator, int HeaderLine, string?[] Names)
{
    private const int RecordsSampled = 100;

    // A tab comes first: it is the least likely to occur in the values of a file that has one column.
    private const string Separators = "\t;,|";

    public static DelimitedLayout Detect(string path, string text, char? given)
    {
        var preamble = Preamble().Match(text);
        var head = text[preamble.Length..];
        var declared = preamble.Groups["separator"] is { Success: true, Value: var named }
            ? named == @"\t" ? '\t' : named[0]
            : (char?)null;
        var (separator, sample) = ((given ?? declared)?.ToString() ?? Separators)
            .Select(candidate => (candidate, Sample: Sample(head, Usable(candidate))))
            .MaxBy(trial => Fit(trial.Sample));
        sample.RemoveRange(0, CountTitles(sample));
        var header = sample.FirstOrDefault() ?? new Record(0, [], IsProse: false);
        var names = header.Values.Select((name, column) => name.Length > 0 ? name
            : sample.Exists(record => record.Values.ElementAtOrDefault(column)?.Length > 0) ? $"Column{column + 1}"
            : null);
        return new(path, head, preamble.Groups["line"].Captures.Count, separator, header.Line, [.. names]);
    }

    private static char Usable(char separator) => separator is '\t' or (> ' ' and <= '~' and not ('"' or '#'))
        ? separator
        : throw new BotArmyException(
            ErrorId.InvalidArgument,
            $"'{separator}' cannot separate a feed's values. Use a comma, a semicolon or a tab.");

    private static List<Record> Sample(string head, char separator)
    {
        var sample = new List<Record>();
        using var reader = new DelimitedReader(head, TextReader.Null, separator);
        while (sample.Count < RecordsSampled && reader.MoveNext())
        {
            var isProse = reader.Raw.Contains(", ", StringComparison.Ordinal) && separator == ',';
            if (!reader.IsBlank)
            {
                var values = Enumerable.Range(0, reader.Width).Select(column => reader[column].Trim().ToString());
                sample.Add(new Record(reader.Line, [.. values], isProse));
            }
            else if (sample.Count > 0)
            {
                sample[^1] = sample[^1] with { HasGapBelow = true };
            }
        }

        return sample;
    }

    /// <summary>The right separator splits the largest share of the records into the same number of values.</summary>
    private static (double Share, int Width) Fit(List<Record> sample)
    {
        var split = sample.FindAll(record => record.IsSplit);
        var belowTitles = sample.SkipWhile(record => !record.IsSplit).Count();

        // One column of names such as "Doe, Jane" must not be taken for a title and a table.
        var isTable = sample is [{ IsSplit: true }, ..]
            || (split.Count > 1 && split.Count * 2 > belowTitles && !split.TrueForAll(record => record.IsProse)
                && (split.Count == belowTitles || split.Count * 2 > sample.Count));
        return isTable
            ? split.CountBy(record => record.Values.Length)
                .Max(width => ((double)width.Value / sample.Count, width.Key))
            : (0, -split.Count);
    }

    /// <summary>
    /// Counts the records above the header. A header that merely lacks a name or two is none of them.
    /// </summary>
    private static int CountTitles(List<Record> sample)
    {
        var usual = sample.Select(record => record.Filled).Where(filled => filled > 1)
            .CountBy(filled => filled).Select(width => (width.Value, Width: width.Key)).DefaultIfEmpty().Max().Width;
        var count = sample.Zip(sample.Skip(1)).TakeWhile(pair => IsTitle(pair.First, pair.Second)).Count();

        // If only one record is left, it is a row that is too long, not a header.
        return count < sample.Count - 1 ? count : 0;

        bool IsTitle(Record record, Record next)
        {
            var isSentence = record.IsProse && !next.IsProse;
            var headsOneColumn = usual == 0 && record.Values[0].Contains(' ') && !next.Values[0].Contains(' ');
            return record.Filled * 2 <= usual
                || (record.Filled < usual && (record.HasGapBelow || isSentence))
                || ((isSentence || headsOneColumn) && record.HasGapBelow && !next.HasGapBelow);
        }
    }

    [GeneratedRegex(
        """
        \A(?<line>(?:
            "?sep=(?<separator>\\t|[^\r\n])"?[,;\t ]*
            | "?\#TYPE\ [^\r\n]*
            | \#\ [^\r\n,;\t|]*[,;\t]*
            | \ *
        )(?:\r\n?|\n))*
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Preamble();

    /// <param name="IsProse">A space follows a separating comma, as in a sentence.</param>
    private sealed record Record(int Line, string[] Values, bool IsProse)
    {
        public bool HasGapBelow { get; init; }

        public bool IsSplit => Values.Length > 1;

        public int Filled => Values.Count(value => value.Length > 0);
    }
}
