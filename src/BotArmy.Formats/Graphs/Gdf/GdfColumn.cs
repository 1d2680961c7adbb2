using BotArmy.Formats.Graphs.Common;

namespace BotArmy.Formats.Graphs.Gdf;

/// <summary>One column of a GDF header: a name, then perhaps a type, then perhaps DEFAULT and a value.</summary>
internal sealed record GdfColumn(string Name, AttributeType Type, string? Default)
{
    private static readonly Regex Marker =
        new("""^(\s*"?)(?:node|edge)def>""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
    private static readonly Regex DefaultClause = new(@"(?<=\S)\s+(?:default|DEFAULT|Default)\s+(?=\S)");
    private static readonly Regex LastWord = new(@"(?<=\S)\s+([A-Za-z]\w*)\s*(?:\([\d\s,]*\))?$");
    private static readonly Regex QuotedName = new("""^(?:'([^']*)'|"([^"]*)")(?=\s|$)""");

    /// <summary>Whether a line heads that section, "node" or "edge". A spreadsheet may have quoted it.</summary>
    public static bool IsHeader(string line, string section) =>
        line.AsSpan().TrimStart().TrimStart('"').StartsWith(section + "def>", StringComparison.OrdinalIgnoreCase);

    /// <summary>The first of the usual separators that stands outside quotes and brackets, or null.</summary>
    public static string? SeparatorIn(string header) =>
        ",;|\t".Select(mark => mark.ToString()).FirstOrDefault(mark => Parts(header, mark).Count > 1);

    public static List<GdfColumn> Parse(string header, string separator, Action<string> warn)
    {
        var parts = Parts(Marker.Replace(header, "$1"), separator);
        return [.. parts.Take(parts.FindLastIndex(part => part is not ("" or "\"\"")) + 1)
            .Select(part => Of(part, warn))];
    }

    public bool IsNamed(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static GdfColumn Of(string part, Action<string> warn)
    {
        if (part is ['"', .. var inner, '"'] && !inner.Contains('"'))
        {
            part = inner.Trim();
        }

        var quoted = QuotedName.Match(part);
        var clauses = DefaultClause.Split(quoted.Success ? "_" + part[quoted.Length..] : part, 2);
        var name = clauses[0];
        var type = AttributeType.String;
        if (LastWord.Match(name) is { Success: true, Groups: [_, { Value: var word }] } last)
        {
            // Any other last word is part of the name, unless capitals show it to be a type.
            var known = AttributeTypes.Named(word);
            if (known is not null || (word.Length > 3 && !word.Any(char.IsLower)))
            {
                name = name[..last.Index];
                type = known ?? type;
                if (known is null)
                {
                    warn($"The type '{word}' is unknown, and its column was read as text");
                }
            }
        }

        return new(
            quoted.Success ? quoted.Groups[1].Value + quoted.Groups[2].Value : name,
            type,
            clauses is [_, var value] ? GdfFields.Split(value, "\n", 1)[0] : null);
    }

    private static List<string> Parts(string header, string separator)
    {
        var parts = new List<string>();
        var start = 0;
        for (var i = 0; i < header.Length; i++)
        {
            var opensQuote = header[i] is '"' or '\'' && (i == 0 || !char.IsLetterOrDigit(header[i - 1]));
            if (opensQuote || header[i] == '(')
            {
                i = Math.Max(i, header.IndexOf(opensQuote ? header[i] : ')', i + 1));
            }
            else if (header.AsSpan(i).StartsWith(separator))
            {
                parts.Add(header[start..i].Trim());
                start = i + separator.Length;
                i = start - 1;
            }
        }

        return [.. parts, header[start..].Trim()];
    }
}
