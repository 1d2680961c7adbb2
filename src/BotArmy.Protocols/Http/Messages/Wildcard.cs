using System.IO.Enumeration;

namespace BotArmy.Protocols.Http.Messages;

/// <summary>Text in which * stands for anything. What fills a placeholder stands for itself.</summary>
public sealed class Wildcard
{
    /// <summary>Marks the place of a * while the text is worked on. It is a character for private use.</summary>
    public const char Any = '\uE000';

    private readonly string expression;
    private readonly bool ignoresCase;

    /// <param name="marked">Text with <see cref="Any"/> for each wildcard.</param>
    public Wildcard(string marked, bool ignoresCase)
    {
        expression = marked.Replace("\\", "\\\\").Replace("*", "\\*").Replace("?", "\\?").Replace(Any, '*');
        this.ignoresCase = ignoresCase;
    }

    public static string Mark(string text) => text.Replace('*', Any);

    public static string Unmark(string marked) => marked.Replace(Any, '*');

    /// <summary>For what a reader sees, where neither case nor spacing counts.</summary>
    public static Wildcard OfCaption(string marked) => new(Wording.OneLine(marked), ignoresCase: true);

    public bool Matches(string text) => text == ""
        ? expression.Trim('*') == ""
        : FileSystemName.MatchesSimpleExpression(expression, text, ignoresCase);
}
