namespace BotArmy.Core.Text;

/// <summary>Lays out summaries for a console of 80 columns.</summary>
public static class PlainText
{
    public const int Width = 79;

    public static string Rule { get; } = new('-', Width);

    /// <summary>Joins groups of lines, with a blank line between those that have any.</summary>
    public static string Sections(params IEnumerable<string>[] sections) => string.Join(
        Environment.NewLine + Environment.NewLine,
        sections.Select(lines => string.Join(Environment.NewLine, lines)).Where(section => section.Length > 0));

    /// <summary>The text with each run of white space as one space.</summary>
    public static string OneLine(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Pads or cuts text to one line of a width.</summary>
    public static string Fit(string text, int width)
    {
        text = text.ReplaceLineEndings(" ");
        return (text.Length > width ? text[..(width - 3)] + "..." : text).PadRight(width);
    }

    /// <summary>
    /// A row of a table. A name too long for its column takes the blanks after it, or else a line of its own: it is
    /// never cut, since its end may be all that tells it from the next.
    /// </summary>
    public static string NamedRow(string name, int nameWidth, string cells)
    {
        name = name.ReplaceLineEndings(" ");
        var row = new string(' ', nameWidth) + cells;
        return name.Length < row.Length - row.TrimStart().Length
            ? name + row[name.Length..]
            : string.Join(Environment.NewLine, [.. Wrap("", name), row]);
    }

    /// <summary>Breaks text at spaces, with later lines indented to stand under the first.</summary>
    public static IEnumerable<string> Wrap(string lead, string text)
    {
        var rest = text.ReplaceLineEndings(" ");
        var room = Width - lead.Length;
        for (; rest.Length > room; lead = new string(' ', lead.Length))
        {
            var cut = rest.LastIndexOf(' ', room) is > 0 and var space ? space : room;
            yield return lead + rest[..cut];
            rest = rest[cut..].TrimStart();
        }

        yield return lead + rest;
    }
}
