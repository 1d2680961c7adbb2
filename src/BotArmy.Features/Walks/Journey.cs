using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Structures.Values;

namespace BotArmy.Features.Walks;

/// <summary>Makes a graph of the steps that a run's bots made, and of which followed which.</summary>
public static partial class Journey
{
    public static Graph Of(BotResult result, BotJourneyWeight weight)
    {
        var transitions = result.Record.Totals.Transitions;
        var names = transitions.Keys.SelectMany(key => new[] { key.From, key.To }).OfType<string>().ToHashSet();
        var start = "(start)";
        while (names.Contains(start))
        {
            start = $"({start})";
        }

        var leaving = Sums(transitions, key => key.From ?? start);
        var arriving = Sums(transitions, key => key.To);
        var steps = result.Steps.Where(step => step.Kind != BotStepKind.Group).ToLookup(step => step.Name);
        var requests = RequestsOf(result);
        var graph = new Graph();
        graph.AddNode(
            start, Data(("label", start), ("start", true), ("count", leaving.GetValueOrDefault(start).Count)));
        var inTreeOrder = result.Steps.Select(step => step.Name).Where(names.Contains);
        string[] order = [start, .. inTreeOrder.Union(names.Order(StringComparer.Ordinal))];
        foreach (var name in order.Skip(1))
        {
            var came = arriving.GetValueOrDefault(name);
            var request = requests.GetValueOrDefault(name);
            var step = steps[name].MaxBy(namesake => namesake.Count);
            graph.AddNode(name, Data(
                ("label", name),
                ("kind", step?.Kind.ToString()),
                ("count", came.Count),
                ("failed", came.Failed),
                ("stops", Math.Max(0, came.Count - leaving.GetValueOrDefault(name).Count)),
                ("mean", Mean(came)),
                ("p50", step?.P50),
                ("p95", step?.P95),
                ("p99", step?.P99),
                ("max", step?.Max),
                ("method", request?.Groups["method"].Value),
                ("uri", request?.Groups["uri"].Value)));
        }

        var indexOf = order.Index().ToDictionary(node => node.Item, node => node.Index);
        var edges = transitions.OrderBy(edge => (indexOf[edge.Key.From ?? start], indexOf[edge.Key.To]));
        foreach (var (key, visits) in edges)
        {
            var from = key.From ?? start;
            var share = (double)visits.Count / Math.Max(1, leaving[from].Count);
            var data =
                Data(("count", visits.Count), ("share", share), ("failed", visits.Failed), ("mean", Mean(visits)));
            graph.AddEdge(from, key.To, WeightOf(weight, visits, share), data);
        }

        return graph;
    }

    private static double WeightOf(BotJourneyWeight weight, VisitStats visits, double share) => weight switch
    {
        BotJourneyWeight.Latency => Mean(visits),
        BotJourneyWeight.Rarity => Math.Log(1 / share),
        _ => visits.Count,
    };

    private static double Mean(VisitStats visits) => Math.Round(visits.Milliseconds / Math.Max(1, visits.Count), 4);

    private static Dictionary<string, VisitStats> Sums(
        Dictionary<Transition, VisitStats> all, Func<Transition, string> by) =>
        all.AggregateBy(edge => by(edge.Key), default(VisitStats), (sum, edge) => sum + edge.Value).ToDictionary();

    /// <summary>
    /// The method and URI of each step that stands for one request, as the trees' outlines show them.
    /// </summary>
    private static Dictionary<string, Match> RequestsOf(BotResult result) => result.Record.Trees
        .SelectMany(tree => tree.Outline.Nodes)
        .Where(node => node.Kind == "Request")
        .GroupBy(node => node.Name, node => node.Detail.Length > 0 ? node.Detail : node.Name)
        .Where(namesakes => namesakes.Distinct().Count() == 1)
        .Select(namesakes => (namesakes.Key, Line: RequestLine().Match(namesakes.First())))
        .Where(request => request.Line.Success)
        .ToDictionary();

    private static AttributeMap Data(params (string Name, object? Value)[] entries) =>
        AttributeMaps.Of([.. entries.Where(entry => entry.Value is not null).ToDictionary()]);

    [GeneratedRegex("^(?<method>[A-Z]+) (?<uri>.+)$")]
    private static partial Regex RequestLine();
}
