using System.Net;

namespace BotArmy.Formats.AccessLogs;

/// <summary>
/// Reads the common and combined formats of Apache and nginx. A virtual host may come first, and any fields last.
/// </summary>
internal sealed class CommonFormat
{
    private static readonly string[] TimeFormats = ["d/MMM/yyyy:HH:mm:ss.FFFFFFF zzz", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"];

    // Most lines have the time of the line before.
    private string lastTime = "";
    private long lastTicks = -1;

    public bool TryParse(ReadOnlySpan<char> line, out LogEntry entry)
    {
        entry = default;
        var close = line.IndexOf("] \"");
        var open = close < 0 ? -1 : line[..close].LastIndexOf(" [");
        if (open <= 0 || ToTicks(line[(open + 2)..close]) is not (>= 0 and var ticks))
        {
            return false;
        }

        var rest = line[(close + 1)..];
        if (!TakeQuoted(ref rest, out var request) || rest.TrimStart() is not { Length: >= 3 } tail
            || tail is [_, _, _, not ' ', ..]
            || !int.TryParse(tail[..3], NumberStyles.None, CultureInfo.InvariantCulture, out var status))
        {
            return false;
        }

        ReadOnlySpan<char> agent = default, forwarded = default;
        if (TakeQuoted(ref rest, out _) && TakeQuoted(ref rest, out agent) && TakeQuoted(ref rest, out var extra))
        {
            forwarded = Before(extra, ",");
            forwarded = forwarded.Count('.') == 3 || (forwarded.Contains(':') && IPAddress.IsValid(forwarded))
                ? forwarded
                : [];
        }

        var address = line[..open].Contains(" - ", StringComparison.Ordinal) ? Before(line, " - ") : Before(line, " ");
        address = address[(address.LastIndexOf(' ') + 1)..];
        var method = Before(request, " ");
        var target = Before(request[method.Length..].TrimStart(), " HTTP/");
        entry = LogEntry.FromFields(address, forwarded, agent, ticks, method, Unescape(target), status);
        return true;
    }

    private static ReadOnlySpan<char> Before(ReadOnlySpan<char> text, string mark) =>
        text.IndexOf(mark) is >= 0 and var end ? text[..end] : text;

    private static bool TakeQuoted(scoped ref ReadOnlySpan<char> rest, out ReadOnlySpan<char> value)
    {
        var start = rest.IndexOf('"') + 1;
        for (var end = start; start > 0 && end < rest.Length; end += 2)
        {
            end += rest[end..].IndexOfAny('"', '\\') is >= 0 and var next ? next : rest.Length;
            if (end < rest.Length && rest[end] == '"')
            {
                value = rest[start..end];
                rest = rest[(end + 1)..];
                return true;
            }
        }

        value = default;
        return false;
    }

    /// <summary>
    /// Both servers write an unusual byte as \xHH, and Apache a quote or a backslash after a backslash.
    /// </summary>
    private static string Unescape(ReadOnlySpan<char> target) => !target.Contains('\\')
        ? target.ToString()
        : target.ToString().Replace(@"\\", "%5C").Replace("\\\"", "%22").Replace(@"\x", "%");

    private long ToTicks(ReadOnlySpan<char> time)
    {
        if (!time.SequenceEqual(lastTime))
        {
            lastTime = time.ToString();
            lastTicks = DateTimeOffset.TryParseExact(
                time, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment)
                ? moment.UtcTicks
                : -1;
        }

        return lastTicks;
    }
}
