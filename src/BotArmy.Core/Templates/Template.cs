using BotArmy.Core.Templates;

namespace BotArmy.Plugins;

/// <summary>
/// Text with {{Name}} placeholders, parsed once. {{!}} stands for two opening braces, and braces around anything that
/// is no name, as in JSON, are plain text. A value is never searched for more placeholders.
/// </summary>
public sealed partial class Template
{
    private const string Braces = "{{!}}";

    private readonly string[] literals;
    private readonly Placeholder[] placeholders;

    public Template(string text)
    {
        Text = text;
        var between = new List<string>();
        var found = new List<Placeholder>();
        var literal = new StringBuilder();
        var position = 0;
        foreach (Match match in Pattern().Matches(text))
        {
            literal.Append(text, position, match.Index - position);
            position = match.Index + match.Length;
            if (match.Value == Braces)
            {
                literal.Append("{{");
                continue;
            }

            between.Add(literal.ToString());
            var name = match.Groups["name"].Value.TrimEnd();
            found.Add(new Placeholder(name) { BuiltIn = name[0] == '$' ? BuiltInValues.Parse(name) : null });
            literal.Clear();
        }

        literals = [.. between, literal.Append(text, position, text.Length - position).ToString()];
        placeholders = [.. found];
    }

    /// <summary>The template as it was written.</summary>
    public string Text { get; }

    /// <summary>The text before, between and after the placeholders: always one more than there are of them.</summary>
    public IReadOnlyList<string> Literals => literals;

    public IReadOnlyList<Placeholder> Placeholders => placeholders;

    public bool IsConstant => placeholders.Length == 0;

    /// <summary>The placeholder that makes up the whole text, if one does. Its value can then keep its type.</summary>
    public Placeholder? Whole => literals is ["", ""] ? placeholders[0] : null;

    /// <summary>The template that expands to exactly this text.</summary>
    public static string Escape(string text) => text.Replace("{{", Braces, StringComparison.Ordinal);

    /// <param name="escape">Makes a value safe for the place where it lands.</param>
    public string Expand(IBot bot, Func<string, string>? escape = null)
    {
        if (IsConstant)
        {
            return literals[0];
        }

        var text = new StringBuilder(literals[0]);
        for (var index = 0; index < placeholders.Length; index++)
        {
            var value = UserValue.Text(placeholders[index].Read(bot));
            text.Append(escape is null ? value : escape(value)).Append(literals[index + 1]);
        }

        return text.ToString();
    }

    [GeneratedRegex("""\{\{!\}\}|\{\{ {0,8}(?<name>[\p{L}\p{N}_][^{}"\r\n]{0,255}|\$[\p{L}_][^{}\r\n]{0,255})\}\}""")]
    private static partial Regex Pattern();
}
