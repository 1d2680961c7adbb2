using BotArmy.Formats.Har.Drafting;
using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Pages;

namespace BotArmy.Formats.Har.Pages;

/// <summary>Finds the link that a recorded navigation followed.</summary>
internal static partial class LinkMatch
{
    private const int LongestText = 80;

    /// <returns>Null unless New-BtLink would come to the same address, whatever the order of the page.</returns>
    public static PageAction? Find(HtmlPage page, Uri target)
    {
        var links = PageLink.AllOn(page).ToList();
        var found =
            from link in links
            where link.Target == target && link.Text.Length is > 0 and <= LongestText && !link.Text.Contains('*')
            from text in TextsFor(link)
            let wildcard = Wildcard.OfCaption(Wildcard.Mark(text))
            where links.TrueForAll(other => other.Target == target || !wildcard.Matches(other.Text))
            select new RecordedText(text, []);
        return found.FirstOrDefault() is { } shown ? new([shown], () => new LinkSettings { Text = shown.ToTemplate() })
            : SelectorFor(page, links, target) is { } selector ? new([], () => new LinkSettings { Selector = selector })
            : null;
    }

    /// <summary>
    /// A count, as in "Basket (2)", will differ. A link that is called by its id has no text to go by.
    /// </summary>
    private static string[] TextsFor(PageLink link) =>
        RecordedId.In(link.Target).Any(id => link.Text.Contains(id.Value, StringComparison.Ordinal))
            ? []
            : [Count().Replace(link.Text, "(*)"), link.Text];

    /// <summary>For one of several links that read "Add", say: its address, if that holds no id.</summary>
    private static string? SelectorFor(HtmlPage page, List<PageLink> links, Uri target) =>
        links.Find(link => link.Target == target)?.Element.GetAttribute("href") is { } reference
        && Plain().IsMatch(reference) && page.IsSameOrigin(target)
            ? $"a[href=\"{reference}\"]"
            : null;

    [GeneratedRegex(@"\([0-9]+\)")]
    private static partial Regex Count();

    [GeneratedRegex(@"\A[a-z/_.-]+\z")]
    private static partial Regex Plain();
}
