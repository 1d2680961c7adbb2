using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Har.Reading;
using BotArmy.Protocols.Http.Html;

namespace BotArmy.Formats.Har.Pages;

/// <summary>
/// Drafts each request of a visit, as a link or a form of the page before it where that is what it was.
/// </summary>
internal static class PageDrafts
{
    private const int MostPagesBack = 5;

    public static List<RequestDraft> Of(EntrySelection selection, CreatedIds created, CancellationToken token)
    {
        var drafts = new List<RequestDraft>();
        var links = new LinkMatch(selection.Exchanges);
        var pages = new Stack<HtmlPage>();
        foreach (var (index, exchange) in selection.Exchanges.Index())
        {
            token.ThrowIfCancellationRequested();
            var body = LostForms.BodyOf(exchange.First, pages.Take(MostPagesBack));
            var draft = new RequestDraft(exchange, body, selection.MainHost);
            if (exchange.IsNavigation && pages.TryPeek(out var page))
            {
                draft.OnPage = ActionOn(page, draft, links, id => created.Find(id, index) is not null);
            }

            drafts.Add(draft);
            created.Add(index, exchange);
            if (exchange.ShowsPage)
            {
                pages.Push(exchange.Last.Page!);
            }
        }

        return drafts;
    }

    private static PageAction? ActionOn(
        HtmlPage page, RequestDraft draft, LinkMatch links, Func<RecordedId, bool> isCreated)
    {
        var target = draft.Exchange.First.Uri!;
        if (draft.Exchange.First.Method != "GET")
        {
            return draft.SentFields.Count > 0 || draft.Body.IsEmpty
                ? new FormMatch(page, draft, isCreated).Find()
                : null;
        }

        // The link to a row that the visit made reads the same for every bot. On the row's own page there is no doubt.
        return RecordedId.In(target).Except(RecordedId.In(page.Uri)).Any(isCreated) ? null
            : links.Find(page, target) ?? (target.Query == "" ? null : new FormMatch(page, draft, isCreated).Find());
    }
}
