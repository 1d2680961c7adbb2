using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Har.Reading;
using BotArmy.Protocols.Http.Html;

namespace BotArmy.Formats.Har.Pages;

/// <summary>
/// The ids of what the visit made, as the redirect after a form or the message on the next page gave them. A replay
/// must take them from there: in a list, its own row looks like those of all the other bots.
/// </summary>
internal sealed partial class CreatedIds
{
    private readonly Dictionary<RecordedId, (int Exchange, string Source)> made = [];

    /// <returns>The exchange that made it, and a source for -Extract that is yet to be tried.</returns>
    public (int Exchange, string Source)? Find(RecordedId id, int before) =>
        made.TryGetValue(id, out var found) && found.Exchange < before ? found : null;

    public void Add(int index, Exchange exchange)
    {
        if (!exchange.Writes)
        {
            return;
        }

        var redirects = exchange.Hops.Skip(1).Select(hop => (hop.Uri!, "location:"));
        var own = RecordedId.In(exchange.First.Uri!).ToHashSet();
        foreach (var (address, lead) in redirects.Concat(MessageLinks(exchange.Last.Page)))
        {
            foreach (var slot in Slots.InUri(address.PathAndQuery, 0))
            {
                if (RecordedId.Of(slot, address) is { } id && !own.Contains(id))
                {
                    var before =
                        slot.After is { } segment ? $"/{Regex.Escape(segment)}/" : $"[?&;]{Regex.Escape(slot.Name)}=";
                    made.TryAdd(
                        id, (index, lead + before + (id.Value.All(char.IsAsciiDigit) ? @"(\d+)" : @"([\w-]+)")));
                }
            }
        }
    }

    private static IEnumerable<(Uri, string)> MessageLinks(HtmlPage? page) =>
        from link in page is null ? [] : PageLink.AllOn(page)
        let classes = link.Element.ParentElement?.ClassName ?? ""
        where Message().IsMatch(classes)
        select (link.Target, $@"regex:class=""{Regex.Escape(classes)}""[\s\S]*?");

    [GeneratedRegex(@"\b(success|message|alert|notice|flash|toast)\b", RegexOptions.IgnoreCase, "")]
    private static partial Regex Message();
}
