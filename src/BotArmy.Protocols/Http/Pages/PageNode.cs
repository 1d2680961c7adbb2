using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http.Pages;

/// <summary>A request that is made from the bot's last page.</summary>
public abstract class PageNode : ExchangeNode
{
    private static readonly Header Accept = new("Accept", "text/html,application/xhtml+xml,*/*;q=0.8");

    private readonly HeaderTemplates headers;

    protected PageNode(string kind, string? name, ExchangeSettings settings, Script? check)
        : base(kind, name, settings, check) => headers = new HeaderTemplates(Exchange.Headers);

    public override void Prepare(IRun run)
    {
        HttpService.Of(run).KeepsPages = true;
        base.Prepare(run);
    }

    /// <remarks>The page chooses where the request goes, so a login is tied to the page's origin.</remarks>
    protected sealed override (Request Request, Uri From, IRequestSender Sender) Fill(
        HttpSession session, IChannel channel)
    {
        var bot = channel.Bot;
        var given = headers.Expand(bot);
        var page = session.Page ?? throw new PageMismatchException(
            "The bot has no page yet. Get one with New-BtRequest first; its Content-Type must be HTML.");
        var made = FromPage(page, bot);
        var request = session.WithDefaults(new Request(made.Method, made.Uri, given, made.Body));
        return (request.WithDefaults([.. made.Headers, Accept]), page.Uri, session);
    }

    /// <exception cref="PageMismatchException">The page lacks what the node needs.</exception>
    protected abstract Request FromPage(HtmlPage page, IBot bot);
}
