using AngleSharp.Dom;
using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Recordings;
using BotArmy.Protocols.Http.Html;

namespace BotArmy.Formats.Har.Pages;

/// <summary>What the row of a table or a list says of an id in it.</summary>
internal static class Rows
{
    private const int LongestLabel = 100;

    public static IElement? Around(IElement element) => element.Closest("tr, li");

    /// <summary>Whether a text can stand for a row in a later run. A number or a time will have changed.</summary>
    public static bool IsLabel(string text) =>
        text.Length <= LongestLabel && text.Count(char.IsLetter) > text.Count(char.IsAsciiDigit)
            && !Tokens.IsToken(text);

    /// <summary>
    /// The kind of thing that a control's value is the id of: by a link in its row, its name, or its page.
    /// </summary>
    public static string OwnerOf(IElement control, string value, HtmlPage page) =>
        (from link in Around(control)?.QuerySelectorAll("a[href]") ?? Enumerable.Empty<IElement>()
         let target = page.Resolve(control.Owner!, link.GetAttribute("href")!)
         where target is not null
         from id in RecordedId.In(target)
         where id.Value == value
         select id.Owner).FirstOrDefault()
        ?? (FieldNames.OwnerOf(control.GetAttribute("name") ?? "") is { Length: > 0 } named
            ? named
            : RecordedId.SubjectOf(page.Uri));
}
