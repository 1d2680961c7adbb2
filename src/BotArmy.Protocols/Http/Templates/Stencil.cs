using System.Security;
using System.Text;
using System.Text.Encodings.Web;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Templates;

namespace BotArmy.Protocols.Http.Templates;

/// <summary>
/// Text with holes, each of which knows how to escape what fills it. It is built once, then only expanded.
/// </summary>
/// <param name="expands">Whether {{Name}} in a value is a placeholder. A secure string is a hole either way.</param>
internal sealed class Stencil(bool expands)
{
    private readonly List<(string Before, object Source, Landing Landing)> holes = [];
    private readonly StringBuilder tail = new();

    public bool IsConstant => holes.Count == 0;

    /// <summary>A value as the text to send. A secure string is opened, and masked from then on.</summary>
    public static string TextOf(object? value, Bot bot) => bot.Run.Plan.Values.Unwrap(value) switch
    {
        SecureString secret => bot.Run.Secrets.Reveal(secret, bot),
        var other => ValueReader.ToText(other),
    };

    /// <summary>The text as a template, if it may hold a placeholder.</summary>
    public Template? Parse(string text) =>
        expands && text.Contains("{{", StringComparison.Ordinal) ? new Template(text) : null;

    /// <summary>Adds text as it is.</summary>
    public Stencil Add(string text)
    {
        tail.Append(text);
        return this;
    }

    /// <param name="source">A placeholder or a secure string.</param>
    public Stencil AddHole(object source, Landing landing)
    {
        holes.Add((tail.ToString(), source, landing));
        tail.Clear();
        return this;
    }

    /// <summary>Adds a value, and escapes all of it: its own text as well as what fills its placeholders.</summary>
    public Stencil AddValue(object? value, Landing landing) =>
        value is SecureString ? AddHole(value, landing)
        : ValueReader.ToText(value) is var text && Parse(text) is { } template
            ? Add(template, literal => Escape(literal, landing), _ => landing)
            : Add(Escape(text, landing));

    /// <summary>Adds text that its author has already escaped, so that only its placeholders are.</summary>
    /// <param name="landingAfter">Is given each literal in turn, and says where the placeholder after it lands.</param>
    public Stencil AddSource(string text, Func<string, Landing> landingAfter) =>
        Parse(text) is { } template ? Add(template, literal => literal, landingAfter) : Add(text);

    public string Expand(Bot bot)
    {
        if (IsConstant)
        {
            return tail.ToString();
        }

        var text = new StringBuilder();
        foreach (var (before, source, landing) in holes)
        {
            var value = source is Placeholder placeholder ? placeholder.Read(bot) : source;
            text.Append(before).Append(
                landing == Landing.JsonValue ? JsonStencil.Serialize(value, bot) : Escape(TextOf(value, bot), landing));
        }

        return text.Append(tail).ToString();
    }

    private static string Escape(string text, Landing landing) => landing switch
    {
        Landing.UriPart => Uri.EscapeDataString(text),
        Landing.Authority => string.Concat(text.Select(
            character => "/?#@\\".Contains(character) ? Uri.HexEscape(character) : character.ToString())),
        Landing.PartName => text.Replace("\"", "%22").Replace("\r", "%0D").Replace("\n", "%0A"),
        Landing.Xml => SecurityElement.Escape(text),
        Landing.JsonString => JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text),
        _ => text,
    };

    private Stencil Add(Template template, Func<string, string> encode, Func<string, Landing> landingAfter)
    {
        for (var index = 0; index < template.Placeholders.Count; index++)
        {
            var literal = template.Literals[index];
            Add(encode(literal)).AddHole(template.Placeholders[index], landingAfter(literal));
        }

        return Add(encode(template.Literals[^1]));
    }
}
