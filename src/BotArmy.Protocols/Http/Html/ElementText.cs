using AngleSharp.Dom;

namespace BotArmy.Protocols.Http.Html;

/// <summary>The text of an element as a reader sees it.</summary>
public static class ElementText
{
    /// <summary>On one line, and without the scripts and styles inside it.</summary>
    public static string Of(IElement element) => Wording.OneLine(Add(new StringBuilder(), element).ToString());

    /// <summary>What a link or a button is called: its text, or else what stands in for its picture.</summary>
    public static string CaptionOf(IElement element) => Of(element) is { Length: > 0 } text ? text : Wording.OneLine(
        element.GetAttribute("aria-label") ?? element.GetAttribute("alt") ?? element.GetAttribute("title")
        ?? element.QuerySelector("img[alt]")?.GetAttribute("alt") ?? "");

    public static bool IsSame(string shown, string given) =>
        shown.Equals(Wording.OneLine(given), StringComparison.OrdinalIgnoreCase);

    // The parser nests no deeper than a browser does, so the stack is safe.
    private static StringBuilder Add(StringBuilder text, INode parent)
    {
        foreach (var node in parent.ChildNodes)
        {
            _ = node switch
            {
                IText run => text.Append(run.Data),
                IElement { LocalName: "script" or "style" or "noscript" } => text,
                IElement { LocalName: "br" or "p" or "div" or "li" or "td" or "th" or "option" or ['h', <= '6'] } =>
                    Add(text.Append(' '), node).Append(' '),
                _ => Add(text, node),
            };
        }

        return text;
    }
}
