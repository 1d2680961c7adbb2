using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>Fills the placeholders of a JSONPath, so that each value stands for itself.</summary>
internal static partial class PathTemplate
{
    public const string Quoted = """(?<quoted>'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")""";

    // Stands for each placeholder. A path cannot hold it.
    private const char Hole = '\0';

    /// <param name="bot">Null for a sample with 1 in each place, which shows whether the path is valid.</param>
    public static string Fill(Template template, IBot? bot)
    {
        var path = string.Join(Hole, template.Literals.Select(literal => literal.Replace(Hole, '\x1')));
        var filled = 0;
        object? Next() => bot is null ? 1 : template.Placeholders[filled++].Read(bot);
        string InQuotes(string text, bool isPattern) => Holes().Replace(text, _ => Escape(Next(), isPattern));

        return Token().Replace(path, token =>
        {
            // Only match() and search() take a second argument.
            var isPattern = path.AsSpan(0, token.Index).TrimEnd().EndsWith(',')
                && path.AsSpan(token.Index + token.Length).TrimStart().StartsWith(')');
            return !token.Value.Contains(Hole) ? token.Value
                : token.Groups["quoted"].Success ? InQuotes(token.Value, isPattern)
                : token.Groups["name"] is { Success: true, Value: var name }
                    ? $"{(token.Value[1] == '.' ? ".." : "")}['{InQuotes(name, isPattern: false)}']"
                : isPattern ? $"'{Escape(Next(), isPattern)}'"
                : bot is null ? "1"
                : JsonTemplate.Serialize(Next(), bot, guesses: true);
        });
    }

    private static string Escape(object? value, bool isPattern) => string.Concat(
        (isPattern ? PatternText.Escape(UserValue.Text(value)) : UserValue.Text(value))
        .Select(character => character is '\'' or '"' or '\\' or < ' ' ? $"\\u{(int)character:X4}" : $"{character}"));

    [GeneratedRegex($@"{Quoted}|\.\.?(?<name>[\w\0\u0080-\uFFFF]+)|\0")]
    private static partial Regex Token();

    [GeneratedRegex(@"\0")]
    private static partial Regex Holes();
}
