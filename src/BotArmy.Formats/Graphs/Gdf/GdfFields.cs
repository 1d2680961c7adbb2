namespace BotArmy.Formats.Graphs.Gdf;

/// <summary>
/// Splits and quotes the fields of a GDF row. Writers disagree about quotes inside quotes: some double them, some put
/// a backslash before them, and Gephi leaves them bare. All three are read.
/// </summary>
internal static class GdfFields
{
    /// <summary>A field that is blank or null, and not quoted, is null.</summary>
    public static List<string?> Split(string line, string separator, int columns)
    {
        // A backslash before a quote may just end a Windows path, so it escapes only where the row is too long without.
        var fields = Split(line, separator, backslashEscapes: false);
        return fields.Count > columns && line.Contains('\\') ? Split(line, separator, backslashEscapes: true) : fields;
    }

    /// <summary>Prefers a quote that the text lacks, since Gephi undoes no escape.</summary>
    public static string Quote(string text, string separator)
    {
        var isHeaderLike = text.Contains("def>", StringComparison.OrdinalIgnoreCase);
        if (text is not ("" or ['"' or '\'' or '#', ..]) && text.Trim().Length == text.Length && !isHeaderLike
            && !text.AsSpan().ContainsAny(separator) && !IsNull(text))
        {
            return text;
        }

        var quote = isHeaderLike || (text.Contains('"') && !text.Contains('\'')) ? "'" : "\"";
        return quote + text.Replace(quote, quote + quote, StringComparison.Ordinal) + quote;
    }

    private static bool IsNull(ReadOnlySpan<char> text) => text.Equals("null", StringComparison.OrdinalIgnoreCase);

    private static List<string?> Split(ReadOnlySpan<char> rest, string separator, bool backslashEscapes)
    {
        var fields = new List<string?>();
        while (true)
        {
            rest = SkipPadding(rest, separator);
            var close = rest is ['"' or '\'', ..] ? ClosingQuote(rest, separator, backslashEscapes) : -1;
            var next = rest[(close + 1)..].IndexOf(separator);
            if (close > 0)
            {
                fields.Add(Unquote(rest[1..close].ToString(), rest[..1].ToString(), backslashEscapes));
            }
            else
            {
                var bare = (next < 0 ? rest : rest[..next]).Trim();
                fields.Add(bare.IsEmpty || IsNull(bare) ? null : bare.ToString());
            }

            if (next < 0)
            {
                return fields;
            }

            rest = rest[(close + 1 + next + separator.Length)..];
        }
    }

    /// <returns>-1 if the quote is never closed, which makes it an ordinary character.</returns>
    private static int ClosingQuote(ReadOnlySpan<char> field, string separator, bool backslashEscapes)
    {
        // The first that ends the field with all quotes paired, or else, if one stood alone, the first that ends it.
        var first = -1;
        var isPaired = true;
        for (var i = 1; i < field.Length && (isPaired || first < 0); i++)
        {
            if (field[i] != field[0] || (backslashEscapes && field[i - 1] == '\\'))
            {
                continue;
            }

            var isDoubled = isPaired && i + 1 < field.Length && field[i + 1] == field[0];
            i += isDoubled ? 1 : 0;
            var after = SkipPadding(field[(i + 1)..], separator);
            var endsField = after.IsEmpty || after.StartsWith(separator);
            if (endsField && isPaired && !isDoubled)
            {
                return i;
            }

            first = first < 0 && endsField ? i : first;
            isPaired = isDoubled;
        }

        return first;
    }

    private static string Unquote(string inner, string quote, bool backslashEscapes)
    {
        if (backslashEscapes)
        {
            inner = inner.Replace("\\" + quote, quote, StringComparison.Ordinal);
        }

        var isPaired = !inner.Replace(quote + quote, "", StringComparison.Ordinal).Contains(quote[0]);
        return isPaired ? inner.Replace(quote + quote, quote, StringComparison.Ordinal) : inner;
    }

    private static ReadOnlySpan<char> SkipPadding(ReadOnlySpan<char> text, string separator)
    {
        while (!text.IsEmpty && char.IsWhiteSpace(text[0]) && !text.StartsWith(separator))
        {
            text = text[1..];
        }

        return text;
    }
}
