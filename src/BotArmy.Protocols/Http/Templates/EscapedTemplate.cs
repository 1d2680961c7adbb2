using System.Security;
using System.Text.Encodings.Web;

namespace BotArmy.Protocols.Http.Templates;

/// <summary>
/// Text with holes, each of which knows how to escape what fills it. It is built once, then only expanded.
/// </summary>
/// <param name="expands">Whether {{Name}} in a value is a placeholder. A secure string is a hole either way.</param>
public sealed class EscapedTemplate(bool expands)
{
    private readonly List<(string Before, object Source, Escaping Landing)> holes = [];
    private readonly StringBuilder tail = new();

    public bool IsConstant => holes.Count == 0;

    /// <summary>What percent-encoding goes by, if not UTF-8.</summary>
    internal FormCharset? Charset { get; init; }

    /// <summary>A value as the text to send. A secure string is opened, and masked from then on.</summary>
    public static string TextOf(object? value, IBot bot) => UserValue.Plain(value) switch
    {
        SecureString secret => bot.Run.Secrets.Reveal(secret, bot),
        var other => UserValue.Text(other),
    };

    /// <summary>The text as a template, if it may hold a placeholder.</summary>
    public Template? Parse(string text) =>
        expands && text.Contains("{{", StringComparison.Ordinal) ? new Template(text) : null;

    /// <summary>Adds text as it is.</summary>
    public EscapedTemplate Add(string text)
    {
        tail.Append(text);
        return this;
    }

    /// <param name="source">A placeholder or a secure string.</param>
    public EscapedTemplate AddHole(object source, Escaping escaping)
    {
        holes.Add((tail.ToString(), source, escaping));
        tail.Clear();
        return this;
    }

    /// <summary>Adds a value, and escapes all of it: its own text as well as what fills its placeholders.</summary>
    public EscapedTemplate AddValue(object? value, Escaping escaping) =>
        value is SecureString ? AddHole(value, escaping)
        : UserValue.Text(value) is var text && Parse(text) is { } template
            ? Add(template, literal => Escape(literal, escaping), _ => escaping)
            : Add(Escape(text, escaping));

    /// <summary>Adds text that its author has already escaped, so that only its placeholders are.</summary>
    /// <param name="escapingAfter">
    /// Is given each literal in turn, and says where the placeholder after it lands.
    /// </param>
    public EscapedTemplate AddSource(string text, Func<string, Escaping> escapingAfter) =>
        Parse(text) is { } template ? Add(template, literal => literal, escapingAfter) : Add(text);

    /// <summary>The text with the same filler in each hole, for a look at it before there is a bot.</summary>
    public string Sample(string filler) => string.Join(filler, [.. holes.Select(hole => hole.Before), $"{tail}"]);

    public string Expand(IBot bot)
    {
        if (IsConstant)
        {
            return tail.ToString();
        }

        var text = new StringBuilder();
        foreach (var (before, source, escaping) in holes)
        {
            var value = source is Placeholder placeholder ? placeholder.Read(bot) : source;
            text.Append(before).Append(escaping is Escaping.JsonValue or Escaping.JsonUnquoted
                ? JsonTemplate.Serialize(value, bot, guesses: escaping == Escaping.JsonUnquoted)
                : Escape(TextOf(value, bot), escaping));
        }

        return text.Append(tail).ToString();
    }

    private string Escape(string text, Escaping escaping) => escaping switch
    {
        Escaping.UriPart => Charset?.PercentEncode(text) ?? Uri.EscapeDataString(text),
        Escaping.Authority => string.Concat(text.Select(
            character => "/?#@\\".Contains(character) ? Uri.HexEscape(character) : character.ToString())),
        Escaping.PartName => text.Replace("\"", "%22").Replace("\r", "%0D").Replace("\n", "%0A"),
        Escaping.Xml => SecurityElement.Escape(text),
        Escaping.JsonString => JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text),
        _ => text,
    };

    private EscapedTemplate Add(Template template, Func<string, string> encode, Func<string, Escaping> escapingAfter)
    {
        for (var index = 0; index < template.Placeholders.Count; index++)
        {
            var literal = template.Literals[index];
            Add(encode(literal)).AddHole(template.Placeholders[index], escapingAfter(literal));
        }

        return Add(encode(template.Literals[^1]));
    }
}
