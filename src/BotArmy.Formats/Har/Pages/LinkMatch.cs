using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Har.Reading;
using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Pages;

namespace BotArmy.Formats.Har.Pages;

/// <summary>Finds the links that the navigations of a visit followed.</summary>
internal sealed partial class LinkMatch
{
    private const int LongestText = 80;

    // For each address that was opened, the texts that lead there on every page that leads there at all.
    private readonly Dictionary<Uri, HashSet<string>> steadyTexts = [];

    public LinkMatch(IReadOnlyList<Exchange> exchanges)
    {
        var opened = exchanges.Where(each => each.IsNavigation).Select(each => each.First.Uri!).ToHashSet();
        foreach (var page in exchanges.Where(each => each.ShowsPage).Select(each => each.Last.Page!))
        {
            var links = PageLink.AllOn(page).Where(link => opened.Contains(link.Target));
            foreach (var texts in links.GroupBy(link => link.Target, link => WithAnyCount(link.Text)))
            {
                steadyTexts.TryAdd(texts.Key, [.. texts]);
                steadyTexts[texts.Key].IntersectWith(texts);
            }
        }
    }

    /// <returns>Null unless New-BtLink would come to the same address, whatever the order of the page.</returns>
    public PageAction? Find(HtmlPage page, Uri target)
    {
        var links = PageLink.AllOn(page).ToList();
        var texts = (
            from link in links
            where link.Target == target && link.Text.Length is > 0 and <= LongestText && !link.Text.Contains('*')
            where !RecordedId.In(target).Any(id => link.Text.Contains(id.Value, StringComparison.Ordinal))
            from text in (string[])[WithAnyCount(link.Text), link.Text]
            let wildcard = Wildcard.OfCaption(Wildcard.Mark(text))
            where links.TrueForAll(other => other.Target == target || !wildcard.Matches(other.Text))
            select text).ToList();

        // "Create this page" is "Edit this page" once the visit has been made, and there may be many an "Add".
        var steady = texts.Find(text => steadyTexts[target].Contains(WithAnyCount(text)));
        var reference = links.Find(link => link.Target == target)?.Element.GetAttribute("href");
        return steady is null && reference is not null && Plain().IsMatch(reference)
            ? By($"a[href={Selectors.Quote(reference)}]", selector => new() { Selector = selector })
            : (steady ?? texts.FirstOrDefault()) is { } shown ? By(shown, text => new() { Text = text })
            : null;
    }

    private static PageAction By(string value, Func<string, LinkSettings> make)
    {
        var recorded = new RecordedText(value, []);
        return new([recorded], () => make(recorded.ToTemplate()));
    }

    /// <summary>The number in "Basket (2)" will differ.</summary>
    private static string WithAnyCount(string text) => Count().Replace(text, "(*)");

    [GeneratedRegex(@"\([0-9]+\)")]
    private static partial Regex Count();

    // Relative, and with no id or token in it.
    [GeneratedRegex(@"\A(?!.*(?://|[A-Za-z]{16}))[A-Za-z/_.?&=:-]+\z")]
    private static partial Regex Plain();
}
