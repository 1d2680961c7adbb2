using AngleSharp.Css.Dom;
using AngleSharp.Dom;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Html;

/// <summary>A link that leads to an HTTP address.</summary>
public sealed record PageLink(IElement Element, Uri Target)
{
    private const int MostListed = 15;
    private const int LongestListed = 40;

    public string Text => field ??= ElementText.CaptionOf(Element);

    public static IEnumerable<PageLink> AllOn(HtmlPage page) => Among(page, page.Document.Links);

    /// <summary>The links that fit, in the page's order.</summary>
    /// <param name="selector">Matches a link, or something in or around one.</param>
    public static IEnumerable<PageLink> Find(HtmlPage page, Wildcard? text, ISelector? selector)
    {
        var document = page.Document;
        var elements = selector is null ? document.Links : Selectors.Find(document, selector).SelectMany(LinksAt);
        return Among(page, elements.Where(link => text?.Matches(ElementText.CaptionOf(link)) != false).Distinct());
    }

    /// <summary>Lists the page's links for a failure, those most like the one that was wanted first.</summary>
    public static string List(HtmlPage page, string wanted)
    {
        var texts = AllOn(page).Select(link => Wording.Short(link.Text, LongestListed))
            .Where(text => text != "").Distinct();
        var quoted = Wording.NearestFirst(texts, wanted).Select(text => $"'{text}'").ToList();
        return quoted.Count == 0 ? "The page has no links." : $"Its links: {Wording.List(quoted, MostListed)}";
    }

    private static IEnumerable<IElement> LinksAt(IElement element) =>
        element.Closest("a[href], area[href]") is { } link ? [link] : element.QuerySelectorAll("a[href]");

    /// <remarks>A link to a place in the page itself, such as href="#", sends no request.</remarks>
    private static IEnumerable<PageLink> Among(HtmlPage page, IEnumerable<IElement> elements) =>
        from element in elements
        let reference = element.GetAttribute("href")!
        where !reference.AsSpan().TrimStart().StartsWith('#')
        let target = page.Resolve(element.Owner!, reference)
        where target is not null
        select new PageLink(element, target);
}
