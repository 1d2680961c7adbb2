using System.Numerics;

namespace BotArmy.Protocols.Http.Templates;

/// <summary>Makes stencils of JSON, from data or from text.</summary>
public static class JsonTemplate
{
    /// <summary>From plain data, or from JSON text, which is refused if it is not valid.</summary>
    public static EscapedTemplate From(object json, bool expands)
    {
        var escaped = new EscapedTemplate(expands);
        if (json is not string text)
        {
            return Write(escaped, json, fills: false);
        }

        try
        {
            var sample = escaped.Parse(text) is { } template ? string.Join('1', template.Literals) : text;
            JsonDocument.Parse(sample, JsonValues.Options).Dispose();
        }
        catch (JsonException fault)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"The text of -Json is not valid JSON, at line {fault.LineNumber + 1} near position "
                + $"{fault.BytePositionInLine + 1}. Mend it, pass a hashtable, or send it as it is with -Body.");
        }

        return FromText(text, expands);
    }

    /// <summary>
    /// Between quotes a placeholder is part of a string. Anywhere else it is a value of its own type.
    /// </summary>
    public static EscapedTemplate FromText(string text, bool expands)
    {
        var quoted = false;
        return new EscapedTemplate(expands).AddSource(text, literal =>
        {
            for (var index = 0; index < literal.Length; index += literal[index] == '\\' ? 2 : 1)
            {
                quoted ^= literal[index] == '"';
            }

            return quoted ? Escaping.JsonString : Escaping.JsonUnquoted;
        });
    }

    /// <summary>The JSON of what fills a placeholder.</summary>
    /// <param name="guesses">Whether a CSV cell that looks like a number or a boolean is one.</param>
    public static string Serialize(object? value, IBot bot, bool guesses = false) =>
        (value is string text ? JsonValues.LiteralOf(text, guesses) : null)
        ?? Write(new EscapedTemplate(expands: false), PlainData.Copy(value), fills: true).Expand(bot);

    /// <param name="fills">
    /// The value fills a placeholder, so a JSON feed's text has its type back. What a script passes as text stays text.
    /// </param>
    private static EscapedTemplate Write(EscapedTemplate escaped, object? value, bool fills) => value switch
    {
        null => escaped.Add("null"),
        string text when fills && JsonValues.LiteralOf(text, guesses: false) is { } literal => escaped.Add(literal),
        string text when escaped.Parse(text)?.Whole is { } whole => escaped.AddHole(whole, Escaping.JsonValue),
        byte[] bytes => WriteString(escaped, Convert.ToBase64String(bytes)),
        IDictionary members => WriteObject(escaped, members, fills),
        IList items => WriteArray(escaped, items, fills),
        double or float when UserValue.Text(value) is var number =>
            char.IsAsciiDigit(number[^1]) ? escaped.Add(number) : WriteString(escaped, number),
        bool or decimal or BigInteger => escaped.Add(UserValue.Text(value)),
        not char when value.GetType().IsPrimitive => escaped.Add(UserValue.Text(value)),
        _ => WriteString(escaped, value),
    };

    private static EscapedTemplate WriteString(EscapedTemplate escaped, object value) =>
        escaped.Add("\"").AddValue(value, Escaping.JsonString).Add("\"");

    private static EscapedTemplate WriteObject(EscapedTemplate escaped, IDictionary members, bool fills)
    {
        var separator = "";
        escaped.Add("{");
        foreach (DictionaryEntry member in members)
        {
            Write(WriteString(escaped.Add(separator), member.Key).Add(":"), member.Value, fills);
            separator = ",";
        }

        return escaped.Add("}");
    }

    private static EscapedTemplate WriteArray(EscapedTemplate escaped, IList items, bool fills)
    {
        escaped.Add("[");
        for (var index = 0; index < items.Count; index++)
        {
            Write(escaped.Add(index == 0 ? "" : ","), items[index], fills);
        }

        return escaped.Add("]");
    }
}
