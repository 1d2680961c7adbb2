using BotArmy.Core.Text;
using BotArmy.Formats.Recordings;
using BotArmy.Protocols.Http;

namespace BotArmy.Formats.AccessLogs;

/// <summary>Follows each client through a stream of requests, and counts where they go.</summary>
internal sealed class TrafficModelBuilder(AccessLogOptions options)
{
    public const int LongestTarget = 2048;

    private const long LongestRedirect = 2 * TimeSpan.TicksPerSecond;

    private readonly RouteStats start = new("(start)");
    private readonly Dictionary<string, RouteStats> states = [];
    private readonly StringBuilder shape = new();
    private readonly Omissions omitted = new();
    private long hits;
    private int links;
    private long lostLinks;

    public OpenSessions Sessions { get; } = new(options.IdleGap, options.MostSessions);

    public IEnumerable<string> Warnings =>
    [
        .. omitted.Describe(hits),
        .. Note(lostLinks, "transition", $"not counted, past the limit of {Figures.Count(options.MostLinks, "edge")}"),
        .. Note(Sessions.CutShort, "session", $"cut short, with {Figures.Number(options.MostSessions)} open at once"),
    ];

    public void Add(LogEntry hit)
    {
        hits++;
        var target = Route.Normalize(hit.Target);
        if (WhyLeftOut(hit, target) is { } reason)
        {
            omitted.Add(reason);
            return;
        }

        var session = Sessions.Find(hit.Client, hit.Ticks);
        var isReplayed = hit.Method is "GET" or "HEAD";
        var redirects = isReplayed && Redirects.AreFollowed(hit.Status);
        if (session is { IsRedirected: true } led && isReplayed && hit.Ticks - led.Ticks <= LongestRedirect)
        {
            omitted.Add("that followed a redirect, as bots will");
            Sessions.Keep(led with { Ticks = hit.Ticks, IsRedirected = redirects });
        }
        else if (StateOf(hit.Method, target) is { } state)
        {
            Count(session?.State ?? start, state, Math.Max(0, hit.Ticks - (session?.Ticks ?? hit.Ticks)));
            Sessions.Keep(new ClientSession(hit.Client, state, hit.Ticks, redirects));
        }
        else
        {
            omitted.Add($"past the limit of {Figures.Count(options.MostStates, "state")}");
        }
    }

    /// <summary>Ends the sessions that are still open.</summary>
    public Graph ToGraph()
    {
        Sessions.CloseAll();
        var graph = new Graph();

        // A visitor who met an error went on, so a bot that stopped there would change the mix.
        graph.Data["continueOnFail"] = true;
        graph.AddNode(start.Label,
            new AttributeMap { ["start"] = true, ["count"] = states.Values.Sum(each => each.Stops) });
        foreach (var state in states.Values)
        {
            graph.AddNode(state.Label, state.ToData());
        }

        foreach (var from in states.Values.Prepend(start))
        {
            var leaving = (double)from.Links.Values.Sum(link => link.Count);

            // In an order that the order of lines does not change, so that a seeded walk repeats.
            foreach (var (to, link) in from.Links.OrderBy(each => each.Key.Label, StringComparer.Ordinal))
            {
                var data = new AttributeMap { ["count"] = link.Count, ["share"] = link.Count / leaving };
                if (link.ThinkSeconds.Items.Any(seconds => seconds > 0))
                {
                    data["think"] = link.ThinkSeconds.Items.Order().ToArray();
                }

                graph.AddEdge(from.Label, to.Label, link.Count, data);
            }
        }

        return graph;
    }

    private static string[] Note(long count, string noun, string fate) =>
        count == 0 ? [] : [$"{Figures.Count(count, noun)} {(count == 1 ? "was" : "were")} {fate}."];

    private string? WhyLeftOut(LogEntry hit, string target) =>
        hit.Method is "" or "CONNECT" || target is not ['/', ..] ? "not for a path"
        : !options.IncludeStatic && hit.Method is "GET" or "HEAD" && StaticAssets.HasPath(Route.PathOf(target))
            ? StaticAssets.Omission
        : hit.Status is 400 or 404 or 405 or 410 or 444 ? "for nothing that the server has (400, 404, 405, 410, 444)"
        : hit.Status == 101 ? "for WebSockets"
        : target.Length > LongestTarget ? "with over 2,048 characters"
        : null;

    private RouteStats? StateOf(string method, string target)
    {
        Route.Split(target, shape.Clear().Append(method).Append(' '), null);
        var id = shape.ToString();
        if (!states.TryGetValue(id, out var state))
        {
            if (states.Count == options.MostStates)
            {
                return null;
            }

            states[id] = state = new RouteStats(id);
        }

        state.Count++;
        state.Targets.Offer(target);
        return state;
    }

    private void Count(RouteStats from, RouteStats to, long thinkTicks)
    {
        if (!from.Links.TryGetValue(to, out var link))
        {
            if (links == options.MostLinks)
            {
                lostLinks++;
                return;
            }

            links++;
            from.Links[to] = link = new TransitionStats();
        }

        link.Count++;
        link.ThinkSeconds.Offer((double)thinkTicks / TimeSpan.TicksPerSecond);
    }
}
