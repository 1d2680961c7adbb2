using System.Numerics;

namespace BotArmy.Protocols.Http.Templates;

/// <summary>Makes stencils of JSON, from data or from text.</summary>
public static class JsonTemplate
{
    /// <summary>From plain data, or from JSON text, which is refused if it is not valid.</summary>
    public static EscapedTemplate From(object json, bool expands)
    {
        var stencil = new EscapedTemplate(expands);
        if (json is not string text)
        {
            return Write(stencil, json);
        }

        try
        {
            var sample = stencil.Parse(text) is { } template ? string.Join('1', template.Literals) : text;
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

            return quoted ? Escaping.JsonString : Escaping.JsonValue;
        });
    }

    public static string Serialize(object? value, IBot bot) =>
        Write(new EscapedTemplate(expands: false), PlainData.Copy(value)).Expand(bot);

    private static EscapedTemplate Write(EscapedTemplate stencil, object? value) => value switch
    {
        null => stencil.Add("null"),
        string text when stencil.Parse(text)?.Whole is { } whole => stencil.AddHole(whole, Escaping.JsonValue),
        byte[] bytes => WriteString(stencil, Convert.ToBase64String(bytes)),
        IDictionary members => WriteObject(stencil, members),
        IList items => WriteArray(stencil, items),
        double or float when !double.IsFinite(Convert.ToDouble(value, CultureInfo.InvariantCulture)) =>
            WriteString(stencil, value),
        bool or decimal or BigInteger => stencil.Add(UserValue.Text(value)),
        not char when value.GetType().IsPrimitive => stencil.Add(UserValue.Text(value)),
        _ => WriteString(stencil, value),
    };

    private static EscapedTemplate WriteString(EscapedTemplate stencil, object value) =>
        stencil.Add("\"").AddValue(value, Escaping.JsonString).Add("\"");

    private static EscapedTemplate WriteObject(EscapedTemplate stencil, IDictionary members)
    {
        var separator = "";
        stencil.Add("{");
        foreach (DictionaryEntry member in members)
        {
            Write(WriteString(stencil.Add(separator), member.Key).Add(":"), member.Value);
            separator = ",";
        }

        return stencil.Add("}");
    }

    private static EscapedTemplate WriteArray(EscapedTemplate stencil, IList items)
    {
        stencil.Add("[");
        for (var index = 0; index < items.Count; index++)
        {
            Write(stencil.Add(index == 0 ? "" : ","), items[index]);
        }

        return stencil.Add("]");
    }
}
