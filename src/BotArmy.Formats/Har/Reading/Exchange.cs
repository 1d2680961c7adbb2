using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Formats.Har.Reading;

/// <summary>A request that a bot sends, and the redirects that it then follows by itself.</summary>
internal sealed class Exchange(IReadOnlyList<HarEntry> hops)
{
    // A browser follows a redirect at once, so its next link is never far.
    private const int FarthestHop = 500;

    public IReadOnlyList<HarEntry> Hops => hops;

    public HarEntry First => hops[0];

    /// <summary>The entry whose response the bot sees.</summary>
    public HarEntry Last => hops[^1];

    public bool IsNavigation => First.Purpose == "document" || Last.IsNavigation;

    public bool Writes => !Request.IsSafe(First.Method);

    /// <summary>Whether its response becomes the page of the bot that replays it.</summary>
    public bool ShowsPage => Last.IsHtml && First["X-Requested-With"] == "";

    /// <summary>Joins each redirect to the request that it led to.</summary>
    /// <remarks>
    /// A bot cannot follow only part of a chain. If the chain's end is missing, as when it is on a host that was left
    /// out, each link stands alone.
    /// </remarks>
    public static List<Exchange> Join(IReadOnlyList<HarEntry> entries)
    {
        var exchanges = new List<Exchange>();
        var followed = new HashSet<HarEntry>();
        for (var index = 0; index < entries.Count; index++)
        {
            if (followed.Contains(entries[index]))
            {
                continue;
            }

            List<HarEntry> chain = [entries[index]];
            var later = entries.Skip(index + 1).Take(FarthestHop).Where(entry => !followed.Contains(entry));
            foreach (var entry in later.TakeWhile(entry => chain[^1].IsRedirect))
            {
                if (LeadsTo(chain[^1], entry))
                {
                    chain.Add(entry);
                }
            }

            exchanges.Add(new Exchange(chain[^1].IsRedirect ? [chain[0]] : chain));
            followed.UnionWith(exchanges[^1].Hops);
        }

        return exchanges;
    }

    // Equality of addresses ignores their fragments.
    private static bool LeadsTo(HarEntry redirect, HarEntry next) =>
        Uri.TryCreate(redirect.Uri, redirect.Location, out var target) && target == next.Uri
        && (next.Method == "GET" || (next.Method == redirect.Method && redirect.Status != 303));
}
