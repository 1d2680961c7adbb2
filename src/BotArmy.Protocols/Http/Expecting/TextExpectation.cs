using System.Net;
using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Html;

namespace BotArmy.Protocols.Http.Expecting;

/// <summary>
/// -ExpectText and -RejectText. The text is looked for as it was sent and as a reader sees it, or a page that says
/// can&amp;#x27;t would get past the rejected "can't".
/// </summary>
internal sealed partial class TextExpectation(string wanted, bool rejects) : IExpectation
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    // No markup changes these, so a body without them need not be parsed.
    private readonly string plainPart = PlainRun().Matches(wanted).MaxBy(run => run.Length)?.Value ?? "";

    public string? Judge(Reply reply)
    {
        var content = reply.Content;
        var isFound = content.Text.Contains(wanted, AnyCase)
            || ((!rejects || content.Text.Contains(plainPart, AnyCase)) && Holds(Shown(content)));
        if (isFound != rejects)
        {
            return null;
        }

        var shown = Shown(content);
        if (!rejects)
        {
            return $"Expected the text '{wanted}', got '{reply.Quote(shown)}'";
        }

        var text = reply.Bot.Run.Secrets.Redact(shown.Contains(wanted, AnyCase) ? shown : content.Text, reply.Bot);
        return $"Expected no text '{wanted}'"
            + (text.IndexOf(wanted, AnyCase) is >= 0 and var at
                ? $", got '{reply.Quote(text[at..])}'"
                : ", and it is there");
    }

    private static string Shown(ExtractionSource content) =>
        content.IsHtml ? ElementText.Of(content.Page.Document.DocumentElement)
        : content.Text.AsSpan().TrimStart().StartsWith('<') ? WebUtility.HtmlDecode(content.Text)
        : JsonEscapes()
            .Replace(content.Text, escapes => JsonValues.Parse($"\"{escapes.Value}\"") as string ?? escapes.Value);

    [GeneratedRegex("[A-Za-z0-9]+")]
    private static partial Regex PlainRun();

    [GeneratedRegex("""(?:\\u[0-9A-Fa-f]{4}|\\["\\/nrt])+""")]
    private static partial Regex JsonEscapes();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    private bool Holds(string shown) => Spaces().Replace(shown, " ").Contains(Spaces().Replace(wanted, " "), AnyCase);
}
