using System.Numerics;

namespace BotArmy.Formats.Editor;

/// <summary>Writes plain values as the Elixir literals that <see cref="ElixirLiteralReader"/> reads back.</summary>
public static class ElixirLiteralWriter
{
    /// <returns>Null if there is no literal for the value, or for something in it.</returns>
    public static string? Write(object? value) => Write(value, 1);

    private static string? Write(object? value, int depth) => UserValue.Unwrap(value) switch
    {
        null => "nil",
        string text => Quote(text),
        double or float or decimal => Fraction(UserValue.Number(value)!.Value),
        var whole when whole is bool or BigInteger || UserValue.IsNumber(whole) => UserValue.Text(whole),
        _ when depth >= ElixirLiteralReader.MostDepth => null,
        IDictionary table => Join("%{", table.Keys.Cast<object>().Select(key => Pair(key, table[key], depth + 1)), "}"),
        IList items => Join("[", items.Cast<object?>().Select(item => Write(item, depth + 1)), "]"),
        _ => null,
    };

    private static string? Pair(object key, object? value, int depth) =>
        Write(key, ElixirLiteralReader.MostDepth) is { } left && Write(value, depth) is { } right
            ? $"{left} => {right}"
            : null;

    private static string? Join(string open, IEnumerable<string?> items, string close)
    {
        var written = new List<string>();
        foreach (var item in items)
        {
            if (item is null)
            {
                return null;
            }

            written.Add(item);
        }

        return open + string.Join(", ", written) + close;
    }

    /// <summary>Elixir wants a point in every float, also before an exponent.</summary>
    private static string? Fraction(double number) => !double.IsFinite(number) ? null : UserValue.Text(number) switch
    {
        var text when text.Contains('.') => text,
        var text => text.Contains('E') ? text.Replace("E", ".0E", StringComparison.Ordinal) : text + ".0",
    };

    /// <summary>
    /// A brace could begin a {{key}} or an interpolation, and bot_army ends a built-in action's arguments at the first
    /// closing bracket, so both are escaped.
    /// </summary>
    private static string Quote(string text) => '"' + string.Concat(text.Select((mark, index) => mark switch
    {
        '"' or '\\' => $"\\{mark}",
        '{' when index > 0 && text[index - 1] is '{' or '#' => "\\{",
        '\n' => "\\n",
        _ when mark == ')' || char.IsControl(mark) => $"\\u{(int)mark:X4}",
        _ => mark.ToString(),
    })) + '"';
}
