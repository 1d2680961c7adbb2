using System.Runtime.CompilerServices;
using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Pages;

/// <summary>Follows a link of the bot's last page.</summary>
public sealed class LinkNode : PageNode
{
    // A stream of its own, so that a random link leaves the other choices of a kept seed as they were.
    private const long Stream = -5;

    private static readonly BotLocal<StrongBox<RandomStream>> Draws =
        new(static bot => new(new RandomStream(bot.Run.Plan.Seed, bot.Id, Stream)));

    private readonly LinkSettings settings;
    private readonly Template? text;
    private readonly SelectorTemplate? selector;

    public LinkNode(string? name, LinkSettings settings, Script? check = null)
        : base("Link", name, settings, check)
    {
        this.settings = settings is { Text: null, Selector: null, Random: false }
            ? throw new BotArmyException(
                ErrorId.InvalidArgument, "New-BtLink needs the text of a link, a -Selector, or -Random.")
            : settings;
        text = settings.Text is null ? null : new Template(Wildcard.Mark(settings.Text));
        selector = SelectorTemplate.From(settings.Selector);
    }

    public override IReadOnlyList<object?> Arguments =>
        [.. new[] { settings.Text, settings.Selector }.OfType<string>()];

    protected override string DefaultName =>
        field ??= string.Join(' ', Arguments.Prepend(settings.Random ? "Random link" : "Link"));

    protected override Request FromPage(HtmlPage page, IBot bot)
    {
        var marked = text?.Expand(bot);
        var links = PageLink.Find(page, marked is null ? null : Wildcard.OfCaption(marked), selector?.For(bot));
        var link = (settings.Random ? Draw(links, page, bot) : links.FirstOrDefault()) ?? throw Missing(page, marked);
        return new Request("GET", link.Target, [.. Referrers.For(page, link.Element.Owner!, link.Target, false)]);
    }

    /// <summary>A random link never leaves the site, or the load would go to whoever the page links to.</summary>
    private static PageLink? Draw(IEnumerable<PageLink> links, HtmlPage page, IBot bot) =>
        links.Where(link => page.IsSameOrigin(link.Target)).ToList() is { Count: > 0 } own
            ? own[(int)Draws.Of(bot).Value.Next(own.Count)]
            : null;

    private PageMismatchException Missing(HtmlPage page, string? marked)
    {
        var wanted = Wildcard.Unmark(marked ?? "");
        return page.Lacks(
            "No link" + (marked is null ? "" : $" '{wanted}'") + (selector is null ? "" : $" matches {selector.Text}")
                + (settings.Random ? " within the site" : ""),
            PageLink.List(page, wanted));
    }
}
