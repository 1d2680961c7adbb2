using System.Collections.Specialized;
using System.Numerics;

namespace BotArmy.Formats.Editor;

/// <summary>Reads Elixir literals as plain values. Anything that Elixir would have to evaluate is refused.</summary>
internal sealed partial class ElixirLiteralReader(string text, int position, TreeProperties properties)
{
    public const int MostDepth = 64;

    private int depth;

    /// <summary>Reads up to the closing bracket. Keywords at the end are one last argument, as in Elixir.</summary>
    public object?[] ReadArguments() => ReadItems(')', out _);

    private object?[] ReadItems(char close, out bool isKeywords)
    {
        var items = new List<object?>();
        var keywords = NewTable();
        ReadEach(close, () =>
        {
            if (TryReadKeyword() is { } key)
            {
                Add(keywords, key, ReadValue());
            }
            else
            {
                items.Add(keywords.Count == 0 ? ReadValue() : throw Expected("a keyword, since keywords come last"));
            }
        });
        isKeywords = items.Count == 0 && keywords.Count > 0;
        return keywords.Count == 0 ? [.. items] : [.. items, keywords];
    }

    private OrderedDictionary ReadMap()
    {
        var map = NewTable();
        ReadEach('}', () => Add(map, TryReadKeyword() ?? ReadMapKey(), ReadValue()));
        return map;
    }

    private object ReadMapKey() =>
        ReadValue() is { } key && (key is string or bool || UserValue.IsNumber(key)) && Take("=>")
            ? key
            : throw Expected("'=>' after text, an atom or a number");

    private void ReadEach(char close, Action readItem)
    {
        if (++depth > MostDepth)
        {
            throw new BotArmyException(ErrorId.LimitExceeded, $"its arguments are nested over {MostDepth} deep.");
        }

        while (!Take(close.ToString()))
        {
            readItem();
            if (!Take(",") && Peek() != close)
            {
                throw Expected($"',' or '{close}'");
            }
        }

        depth--;
    }

    private object? ReadValue()
    {
        var next = Peek();
        if (next == '{' && properties.TryRead(text, ref position, out var property))
        {
            return property;
        }

        if (Take("["))
        {
            var items = ReadItems(']', out var isKeywords);
            return isKeywords ? items[0] : items;
        }

        return Take("{") ? ReadItems('}', out _)
            : Take("%{") ? ReadMap()
            : next is '"' or '\'' ? ReadText()
            : Take(":") ? ReadAtom()
            : Take(Number()) is { } number ? ToNumber(number.Replace("_", "", StringComparison.Ordinal))
            : Take(Constant()) switch
            {
                null => throw Expected("""a value such as 1, "text", :atom, [1, 2] or %{a: 1}"""),
                "nil" => null,
                "true" => true,
                "false" => false,
                var module => module,
            };
    }

    private string ReadAtom() => Peek() is '"' or '\'' ? ReadText() : Take(Atom()) ?? throw Expected("an atom's name");

    private string? TryReadKeyword()
    {
        if (Peek() is not ('"' or '\''))
        {
            return Take(Keyword())?[..^1];
        }

        var start = position;
        var key = ReadText();
        var isKey = position < text.Length && text[position] == ':';
        position = isKey ? position + 1 : start;
        return isKey ? key : null;
    }

    private string ReadText()
    {
        var quote = text[position++];
        var read = new StringBuilder();
        while (position < text.Length && text[position] != quote)
        {
            if (text[position] == '{' && properties.TryRead(text, ref position, out var property))
            {
                TreeProperties.CheckLength(read.Append(UserValue.Text(property)).Length);
            }
            else if (text[position++] is var mark && (mark != '\\' || position == text.Length))
            {
                read.Append(mark);
            }
            else
            {
                read.Append(ReadEscape());
            }
        }

        return position++ < text.Length ? read.ToString() : throw Expected($"a closing {quote}");
    }

    private string ReadEscape()
    {
        const string Letters = "0abdefnrstv", Meanings = "\0\a\b\x7f\e\f\n\r \t\v";
        if (Take(CodePoint()) is { } code)
        {
            var value = int.Parse(code[1..].Trim('{', '}'), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
            return Rune.IsValid(value) ? char.ConvertFromUtf32(value) : throw Expected("a valid code point");
        }

        var letter = text[position++];
        return (Letters.IndexOf(letter) is >= 0 and var index ? Meanings[index] : letter).ToString();
    }

    private static object ToNumber(string digits)
    {
        if (digits.Contains('.'))
        {
            return double.Parse(digits, CultureInfo.InvariantCulture);
        }

        var unsigned = digits.TrimStart('-', '+');
        var radix = unsigned switch { ['0', 'x', ..] => 16, ['0', 'o', ..] => 8, ['0', 'b', ..] => 2, _ => 10 };
        var whole = (digits[0] == '-' ? -1 : 1) * unsigned[(radix == 10 ? 0 : 2)..].Aggregate(
            BigInteger.Zero, (sum, digit) => (sum * radix) + Convert.ToInt32(digit.ToString(), 16));
        return whole >= int.MinValue && whole <= int.MaxValue ? (int)whole
            : whole >= long.MinValue && whole <= long.MaxValue ? (long)whole
            : (object)whole;
    }

    private static OrderedDictionary NewTable() => new(StringComparer.OrdinalIgnoreCase);

    private static void Add(OrderedDictionary table, object key, object? value) => table.Add(
        !table.Contains(key) ? key : throw new BotArmyException(
            ErrorId.InvalidFile, $"the key '{key}' is there twice, and a hashtable holds it once in any case."),
        value);

    /// <returns>The next character that is not white space, or zero at the end.</returns>
    private char Peek()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
        {
            position++;
        }

        return position < text.Length ? text[position] : '\0';
    }

    private bool Take(string token)
    {
        var found = Peek() == token[0] && text.AsSpan(position).StartsWith(token, StringComparison.Ordinal);
        position += found ? token.Length : 0;
        return found;
    }

    private string? Take(Regex token)
    {
        var match = token.Match(text, position);
        position += match.Length;
        return match.Success ? match.Value : null;
    }

    private BotArmyException Expected(string what) => new(
        ErrorId.InvalidFile,
        $"{(position < text.Length ? $"character {position + 1}" : "the end")} of its title should be {what}. "
        + "Titles hold literal values only, and are never run.");

    [GeneratedRegex(
        @"\G[-+]?(0x[0-9a-fA-F][0-9a-fA-F_]{0,99}|0o[0-7][0-7_]{0,99}|0b[01][01_]{0,99}"
        + @"|[0-9][0-9_]{0,99}(\.[0-9][0-9_]{0,99}([eE][-+]?[0-9]{1,3})?)?)")]
    private static partial Regex Number();

    [GeneratedRegex(@"\G((nil|true|false)\b|[A-Z]\w*(\.[A-Z]\w*)*)")]
    private static partial Regex Constant();

    [GeneratedRegex(@"\G[\p{L}_][\w@]*[?!]?")]
    private static partial Regex Atom();

    [GeneratedRegex(@"\G[\p{L}_][\w@]*[?!]?:")]
    private static partial Regex Keyword();

    [GeneratedRegex(@"\G(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|u\{[0-9a-fA-F]{1,6}\})")]
    private static partial Regex CodePoint();
}
