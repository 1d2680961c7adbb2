namespace BotArmy.Formats.AccessLogs;

/// <summary>Reads the W3C extended format of IIS, by the columns that one #Fields line names.</summary>
internal sealed class W3CFormat
{
    private static readonly string[] TimeFormats = ["HH:mm:ss.FFFFFFF", "HH:mm"];

    private readonly Range[] cells;
    private readonly int date, time, address, forwarded, agent, method, path, query, status;

    /// <param name="place">The file and the line, for a message.</param>
    public W3CFormat(string fields, string place)
    {
        var names = fields.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        cells = new Range[names.Length + 1];
        time = Need("time");
        address = Need("c-ip");
        method = Need("cs-method");
        path = Find("cs-uri") is >= 0 and var whole && Find("cs-uri-stem") < 0 ? whole : Need("cs-uri-stem");
        date = Find("date");
        query = Find("cs-uri-query");
        status = Find("sc-status");
        agent = Find("cs(user-agent)");
        forwarded = Math.Max(Find("x-forwarded-for"), Find("cs(x-forwarded-for)"));

        int Find(string name) => Array.IndexOf(names, name);

        int Need(string name) => Find(name) is >= 0 and var column ? column : throw new BotArmyException(
            ErrorId.InvalidFile,
            $"The #Fields of {place} lack {name}. Have the server log time, c-ip, cs-method and cs-uri-stem.");
    }

    /// <param name="day">The day of the last #Date line, for a log with no date column.</param>
    public bool TryParse(ReadOnlySpan<char> line, DateOnly day, out LogEntry entry)
    {
        entry = default;
        var culture = CultureInfo.InvariantCulture;
        var code = 200;
        if (line.SplitAny(cells, " \t", StringSplitOptions.RemoveEmptyEntries) != cells.Length - 1
            || (date >= 0 && !DateOnly.TryParseExact(Cell(line, date), "O", culture, default, out day))
            || !TimeOnly.TryParseExact(Cell(line, time), TimeFormats, culture, default, out var clock)
            || (status >= 0 && !int.TryParse(Cell(line, status), NumberStyles.None, culture, out code)))
        {
            return false;
        }

        var target = Cell(line, query) is { IsEmpty: false } asked
            ? string.Concat(Cell(line, path), "?", asked)
            : Cell(line, path).ToString();

        // Each proxy adds its address to the list, and some add a port, which changes within a visit.
        var origin = Cell(line, forwarded);
        origin = origin.IndexOf(',') is >= 0 and var comma ? origin[..comma] : origin;
        origin = origin.Count(':') == 1 ? origin[..origin.IndexOf(':')] : origin;
        var ticks = day.ToDateTime(clock).Ticks;
        entry = LogEntry.FromFields(
            Cell(line, address), origin, Cell(line, agent), ticks, Cell(line, method), target, code);
        return true;
    }

    private ReadOnlySpan<char> Cell(ReadOnlySpan<char> line, int column) =>
        column < 0 || line[cells[column]] is "-" ? [] : line[cells[column]];
}
