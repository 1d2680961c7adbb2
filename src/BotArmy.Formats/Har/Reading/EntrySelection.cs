using System.IO.Enumeration;
using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.Har.Reading;

/// <summary>Chooses the entries to replay, and counts the rest.</summary>
internal sealed class EntrySelection
{
    private const int MostHostsNamed = 5;

    public EntrySelection(IReadOnlyList<HarEntry> entries, HarOptions options)
    {
        var sendable = Keep(entries, WhyUnsendable);
        MainHost = options.MainHost is { } given ? Find(given, sendable) : GuessMainHost(sendable);
        var others = sendable
            .Where(entry => entry.Host != MainHost && !options.HostNames.Any(name => IsOn(entry, name)))
            .ToHashSet();
        var hosts = others.CountBy(entry => entry.Host).OrderByDescending(host => host.Value).ToList();
        var elsewhere = $"to other hosts (-HostName keeps them: "
            + $"{string.Join(", ", hosts.Take(MostHostsNamed).Select(host => host.Key))}"
            + (hosts.Count > MostHostsNamed ? $" and {hosts.Count - MostHostsNamed} more)" : ")");
        var joined = Exchange.Join(Keep(sendable, entry => others.Contains(entry) ? elsewhere : null));
        var assets = joined.Where(each => !options.IncludeStatic && each.First.Method == "GET" && each.Last.IsStatic);
        assets.SelectMany(asset => asset.Hops).ToList().ForEach(_ => Omitted.Add(StaticAssets.Omission));
        Exchanges = [.. joined.Except(assets)];
    }

    /// <summary>With its port, unless that is the default. It is empty if nothing can be sent.</summary>
    public string MainHost { get; }

    public IReadOnlyList<Exchange> Exchanges { get; }

    public Omissions Omitted { get; } = new();

    private static string? WhyUnsendable(HarEntry entry) => entry switch
    {
        { Uri: null } or { Method: "" or "CONNECT" } => "not to an HTTP address",
        _ when !entry.Method.All(letter => char.IsAsciiLetter(letter) || letter == '-') => "with no valid method",
        { IsFromCache: true } => "answered from the browser's cache",
        { Status: < 100 or > 999 } => "cancelled or never answered",
        _ when entry.Status == 101 || entry.ResponseType.StartsWith("text/event-stream", StringComparison.Ordinal) =>
            "for WebSockets or event streams",
        { Method: "OPTIONS" } when entry["Access-Control-Request-Method"] != "" => "for CORS preflights",
        _ => null,
    };

    /// <summary>Trackers may make more requests than the site, but they serve no pages.</summary>
    private static string GuessMainHost(List<HarEntry> entries) => entries
        .GroupBy(entry => entry.Host)
        .OrderByDescending(host => host.Any(entry => entry.IsNavigation))
        .ThenByDescending(host => host.Count(entry => !entry.IsStatic && !entry.IsRedirect))
        .FirstOrDefault()?.Key ?? "";

    private static string Find(string name, List<HarEntry> entries) =>
        entries.Find(entry => IsOn(entry, name))?.Host ?? throw new BotArmyException(
            ErrorId.NotFound,
            $"The recording has no request to -MainHost '{name}'. "
            + $"Its hosts are {string.Join(", ", entries.Select(entry => entry.Host).Distinct())}.");

    private static bool IsOn(HarEntry entry, string pattern) =>
        FileSystemName.MatchesSimpleExpression(pattern, entry.Host)
        || FileSystemName.MatchesSimpleExpression(pattern, entry.Uri!.Host);

    private List<HarEntry> Keep(IEnumerable<HarEntry> entries, Func<HarEntry, string?> whyNot)
    {
        var kept = new List<HarEntry>();
        foreach (var entry in entries)
        {
            if (whyNot(entry) is { } reason)
            {
                Omitted.Add(reason);
            }
            else
            {
                kept.Add(entry);
            }
        }

        return kept;
    }
}
