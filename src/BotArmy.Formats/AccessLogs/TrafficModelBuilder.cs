using BotArmy.Core.Text;
using BotArmy.Formats.Recordings;
using BotArmy.Protocols.Http;

namespace BotArmy.Formats.AccessLogs;

/// <summary>Follows each client through a stream of requests, and counts where they go.</summary>
internal sealed class TrafficModelBuilder(AccessLogOptions options)
{
    private const int LongestTarget = 2048;

    private const long LongestRedirect = 2 * TimeSpan.TicksPerSecond;

    private readonly RouteStats start = new("(start)");
    private readonly Dictionary<string, RouteStats> states = [];
    private readonly StringBuilder shape = new();
    private readonly Omissions omitted = new();
    private long entries;
    private int transitions;
    private long lostTransitions;

    public OpenSessions Sessions { get; } = new(options.IdleGap, options.MostSessions);

    public IEnumerable<string> Warnings =>
    [
        .. omitted.Describe(entries),
        .. Note(
            lostTransitions,
            "transition",
            $"not counted, past the limit of {Figures.Count(options.MostTransitions, "edge")}"),
        .. Note(Sessions.CutShort, "session", $"cut short, with {Figures.Number(options.MostSessions)} open at once"),
    ];

    public void Add(LogEntry entry)
    {
        entries++;
        var target = Route.Normalize(entry.Target);
        if (WhyLeftOut(entry, target) is { } reason)
        {
            omitted.Add(reason);
            return;
        }

        var session = Sessions.Find(entry.Client, entry.Ticks);
        var isReplayed = entry.Method is "GET" or "HEAD";
        var redirects = isReplayed && Redirects.AreFollowed(entry.Status);
        if (session is { IsRedirected: true } open && isReplayed && entry.Ticks - open.Ticks <= LongestRedirect)
        {
            omitted.Add("that followed a redirect, as bots will");
            Sessions.Keep(open with { Ticks = entry.Ticks, IsRedirected = redirects });
        }
        else if (StateOf(entry.Method, target) is { } state)
        {
            var thinkTicks = Math.Max(0, entry.Ticks - (session?.Ticks ?? entry.Ticks));
            CountTransition(session?.State ?? start, state, thinkTicks);
            Sessions.Keep(new ClientSession(entry.Client, state, entry.Ticks, redirects));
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
            var leaving = (double)from.Transitions.Values.Sum(transition => transition.Count);

            // In an order that the order of lines does not change, so that a seeded walk repeats.
            foreach (var (to, transition) in from.Transitions.OrderBy(each => each.Key.Label, StringComparer.Ordinal))
            {
                var data = new AttributeMap { ["count"] = transition.Count, ["share"] = transition.Count / leaving };
                if (transition.ThinkSeconds.Items.Any(seconds => seconds > 0))
                {
                    data["think"] = transition.ThinkSeconds.Items.Order().ToArray();
                }

                graph.AddEdge(from.Label, to.Label, transition.Count, data);
            }
        }

        return graph;
    }

    private static string[] Note(long count, string noun, string outcome) =>
        count == 0 ? [] : [$"{Figures.Count(count, noun)} {(count == 1 ? "was" : "were")} {outcome}."];

    private string? WhyLeftOut(LogEntry entry, string target) =>
        entry.Method is "" or "CONNECT" || target is not ['/', ..] ? "not for a path"
        : !options.IncludeStatic && entry.Method is "GET" or "HEAD" && StaticAssets.HasPath(Route.PathOf(target))
            ? StaticAssets.Omission
        : entry.Status is 400 or 404 or 405 or 410 or 444 ? "for nothing that the server has (400, 404, 405, 410, 444)"
        : entry.Status == 101 ? "for WebSockets"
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

    private void CountTransition(RouteStats from, RouteStats to, long thinkTicks)
    {
        if (!from.Transitions.TryGetValue(to, out var transition))
        {
            if (transitions == options.MostTransitions)
            {
                lostTransitions++;
                return;
            }

            transitions++;
            from.Transitions[to] = transition = new TransitionStats();
        }

        transition.Count++;
        transition.ThinkSeconds.Offer((double)thinkTicks / TimeSpan.TicksPerSecond);
    }
}
