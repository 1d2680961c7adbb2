namespace BotArmy.Core.Text;

/// <summary>Writes plain data as PowerShell that makes the same data and runs nothing of it.</summary>
public static partial class PowerShellLiteral
{
    public const string Indent = "    ";

    private const int Deepest = 8;

    /// <summary>On one line.</summary>
    /// <param name="other">Writes a value that is not plain data, or gives null.</param>
    /// <returns>Null if there is no literal for the value, or for something in it.</returns>
    public static string? TryWrite(object? value, Func<object, string?>? other = null) => Write(value, other, 0);

    /// <summary>A value that is known to be plain data.</summary>
    public static string Of(object? value) => TryWrite(value)!;

    /// <summary>A table with a line for each entry.</summary>
    public static string Spread(IDictionary table, string indent)
    {
        var width = Entries(table).Max(entry => entry.Key.Length);
        var lines = Entries(table).Select(entry => $"{indent}{Indent}{entry.Key.PadRight(width)} = {entry.Value}\n");
        return $"@{{\n{string.Concat(lines)}{indent}}}";
    }

    /// <summary>As an argument of a command, where a simple word or path needs no quotes.</summary>
    public static string Argument(string text) => BareArgument().IsMatch(text) ? text : Quote(text);

    /// <summary>Text for a comment, which no line break may end.</summary>
    public static string Comment(string text) => Invisible().Replace(text, " ");

    /// <summary>
    /// PowerShell takes typographic quotes for plain ones. Line breaks and invisible characters are spelled out, so
    /// that they can be seen and no editor changes them.
    /// </summary>
    public static string Quote(string text) => !Invisible().IsMatch(text)
        ? $"'{SingleQuote().Replace(text, "$0$0")}'"
        : $"\"{Invisible().Replace(ActiveInDoubleQuotes().Replace(text, "`$0"), match => Spell(match.Value[0]))}\"";

    private static string? Write(object? value, Func<object, string?>? other, int depth) =>
        UserValue.Unwrap(value) switch
        {
            _ when depth > Deepest => null,
            null => "$null",
            bool flag => flag ? "$true" : "$false",
            (string or Enum) and var text => Quote(text.ToString()!),
            (int or long or decimal or double and > double.MinValue and < double.MaxValue) and var number =>
                UserValue.Text(number),
            byte[] bytes when !bytes.AsSpan().ContainsAnyExcept((byte)0) => $"[byte[]]::new({bytes.Length})",
            byte[] bytes => $"[Convert]::FromBase64String('{Convert.ToBase64String(bytes)}')",
            IDictionary table => Join("@{ ", "; ", " }", table.Keys.Cast<object>().Select(
                key => Join("", " = ", "", [Key(key), Write(table[key], other, depth + 1)]))),
            IList items => Join(
                items is [IList] ? "@(, " : "@(", ", ", ")",
                items.Cast<object?>().Select(item => Write(item, other, depth + 1))),
            var rest => other?.Invoke(rest),
        };

    private static string? Join(string open, string separator, string close, IEnumerable<string?> parts) =>
        parts.ToList() is var all && all.Contains(null) ? null : open + string.Join(separator, all) + close;

    private static string? Key(object key) => key is string name && BareKey().IsMatch(name) ? name : TryWrite(key);

    private static string Spell(char character) => character switch
    {
        '\r' => "`r",
        '\n' => "`n",
        '\t' => "`t",
        _ => $"`u{{{(int)character:X}}}",
    };

    private static IEnumerable<(string Key, string Value)> Entries(IDictionary table) =>
        table.Keys.Cast<string>().Select(key => (Key(key)!, Of(table[key])));

    [GeneratedRegex(@"[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]")]
    private static partial Regex Invisible();

    [GeneratedRegex(@"['\u2018-\u201B]")]
    private static partial Regex SingleQuote();

    [GeneratedRegex(@"[`$""\u201C-\u201E]")]
    private static partial Regex ActiveInDoubleQuotes();

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex BareKey();

    [GeneratedRegex(@"^[A-Za-z/][A-Za-z0-9/_.-]*\z")]
    private static partial Regex BareArgument();
}
