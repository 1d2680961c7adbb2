using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;

namespace BotArmy.Protocols.Recordings.Har.Scenarios;

/// <summary>Writes plain data as PowerShell that makes the same data and runs nothing of it.</summary>
internal static partial class ScriptLiteral
{
    public const string Indent = "    ";

    /// <summary>On one line.</summary>
    public static string Of(object? value) => value switch
    {
        string text => Quote(text),
        byte[] bytes when !bytes.AsSpan().ContainsAnyExcept((byte)0) => $"[byte[]]::new({bytes.Length})",
        byte[] bytes => $"[Convert]::FromBase64String('{Convert.ToBase64String(bytes)}')",
        IDictionary table => $"@{{ {string.Join("; ", Entries(table).Select(e => $"{e.Key} = {e.Value}"))} }}",
        IList items => string.Join(", ", items.Cast<object>().Select(Of)),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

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
    private static string Quote(string text) => !Invisible().IsMatch(text)
        ? $"'{SingleQuote().Replace(text, "$0$0")}'"
        : $"\"{Invisible().Replace(ActiveInDoubleQuotes().Replace(text, "`$0"), match => Spell(match.Value[0]))}\"";

    private static string Spell(char character) => character switch
    {
        '\r' => "`r",
        '\n' => "`n",
        '\t' => "`t",
        _ => $"`u{{{(int)character:X}}}",
    };

    private static IEnumerable<(string Key, string Value)> Entries(IDictionary table) => table.Keys.Cast<string>()
        .Select(key => (BareKey().IsMatch(key) ? key : Quote(key), Of(table[key])));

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
