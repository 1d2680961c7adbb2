namespace BotArmy.Formats.Written.Curl;

/// <summary>Splits text into commands and their words, as bash or cmd would. Nothing is ever expanded or run.</summary>
internal static partial class ShellWords
{
    /// <param name="onExpansion">Is told of each $name or $(...) that bash would have replaced.</param>
    /// <returns>Each command with the line that it starts on.</returns>
    public static List<(int Line, List<string> Words)> Split(string text, Action<int, string> onExpansion)
    {
        text = text.ReplaceLineEndings("\n");
        var isCmd = Cmd().IsMatch(text);
        var commands = new List<(int, List<string>)>();
        List<string>? words = null;
        var line = 1;
        var position = 0;
        for (Match token; position < text.Length; position += token.Length, line += token.ValueSpan.Count('\n'))
        {
            token = (isCmd ? CmdToken() : BashToken()).Match(text, position);
            if (!token.Success)
            {
                throw new BotArmyException(ErrorId.InvalidArgument, $"A quote in line {line} is never closed.");
            }

            if (token.Groups["word"].Success)
            {
                if (words is null)
                {
                    commands.Add((line, words = []));
                }

                words.Add(isCmd ? OfCmd(token.Value) : OfBash(token, found => onExpansion(line, found)));
            }

            words = token.Groups["end"].Success ? null : words;
        }

        return commands;
    }

    private static string OfBash(Match word, Action<string> onExpansion) => string.Concat(
        word.Groups["piece"].Captures.Select(piece =>
        {
            if (piece.Value is not (['\'', ..] or ['$', '\'', ..] or ['\\', ..])
                && Expansion().Match(piece.Value) is { Success: true } found)
            {
                onExpansion(found.Value);
            }

            return piece.Value switch
            {
                ['\'', .. var plain, _] => plain,
                ['$', '\'', .. var escaped, _] => AnsiEscape().Replace(escaped, OfAnsiEscape),
                ['"', .. var quoted, _] => QuotedEscape().Replace(quoted, "$1"),
                "\\\n" => "",
                ['\\', var character] => character.ToString(),
                var bare => bare,
            };
        }));

    private static string OfAnsiEscape(Match escape) => escape.Groups[1].Value switch
    {
        "n" => "\n",
        "r" => "\r",
        "t" => "\t",
        ['x' or 'u', _, ..] and var code => ((char)Convert.ToInt32(code[1..], 16)).ToString(),
        [>= '0' and <= '7', ..] and var octal => ((char)Convert.ToInt32(octal, 8)).ToString(),
        ("\\" or "'" or "\"" or "?") and var itself => itself,
        _ => escape.Value,
    };

    /// <summary>
    /// First cmd takes out the carets that are not between quotes, and then the program takes out the quotes.
    /// </summary>
    private static string OfCmd(string word) => ProgramEscape().Replace(
        Caret().Replace(word, piece => piece.Groups["escaped"] is { Success: true } kept ? kept.Value : piece.Value),
        "${kept}");

    [GeneratedRegex("""\A\s*curl(?:\.exe|\s+(?:\S+\s+)?\^"|[^'\n]* \^\n)""")]
    private static partial Regex Cmd();

    [GeneratedRegex(
        """
        \G(?: [^\S\n]+ | \\\n | \#.* | (?<end>[\n;&|])
        | (?<word>(?<piece> '[^']*' | \$'(?>[^'\\]+|\\.)*' | "(?>[^"\\]+|\\[\s\S])*" | \\[\s\S]
            | (?>[^\s'"\\;&|$]+|\$(?!'))+ )+) )
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex BashToken();

    // Chrome writes ^" around a word, and a line break in it as a caret and two.
    [GeneratedRegex(
        """
        \G(?: [^\S\n]+ | \^\n | (?<end>[\n&|])
        | (?<word>(?: \^"(?>\^?\\\^?[\\"]|\^[^"]|[^^])*\^" | "(?>\\[\\"]|[^"])*" | \^\n\n | \^[^"\n] | [^\s"^&|] )+) )
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CmdToken();

    [GeneratedRegex("""\^\n?(?<escaped>[\s\S])|"(?>\\[\\"]|[^"])*"|.""")]
    private static partial Regex Caret();

    [GeneratedRegex(@"\\(?<kept>[\\""])|(?<=.)""(?<kept>"")(?=.)|""")]
    private static partial Regex ProgramEscape();

    [GeneratedRegex(@"\\(x[0-9A-Fa-f]{1,2}|u[0-9A-Fa-f]{1,4}|[0-7]{1,3}|.)")]
    private static partial Regex AnsiEscape();

    [GeneratedRegex(@"\\(?:([$`""\\])|\n)")]
    private static partial Regex QuotedEscape();

    [GeneratedRegex(@"(?<!\\)(?:\$(?:\{?[A-Za-z_]\w*\}?|\()|`)")]
    private static partial Regex Expansion();
}
