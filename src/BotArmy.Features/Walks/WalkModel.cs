using BotArmy.Core.Text;

namespace BotArmy.Features.Walks;

/// <summary>
/// A graph as it was when a walk was defined, in flat arrays. It never changes, so all bots share it.
/// </summary>
public sealed class WalkModel
{
    public const int MostStates = 100_000;

    /// <summary>Low enough that no sum of weights overflows.</summary>
    public const double HeaviestEdge = 1e300;

    private readonly WalkOption[][] ways;
    private readonly double[][] runningTotals;
    private readonly bool[] isEnd;

    public WalkModel(Graph graph, WalkOptions options)
    {
        graph = graph.Copy();
        if (graph.NodeCount is 0 or > MostStates)
        {
            throw new BotArmyException(
                graph.NodeCount == 0 ? ErrorId.InvalidArgument : ErrorId.LimitExceeded,
                $"A walk takes a graph of 1 to {MostStates} nodes, and this one has {graph.NodeCount}.");
        }

        var (data, edges) = (new ModelData(graph.Data, "the graph"), graph.Edges);
        var isDrawing = edges.All(edge => edge.Weight == 1);
        States = [.. graph.Nodes.Select(node => new WalkState(node))];
        Edges = [.. edges.Select(edge => new WalkEdge(edge, isDrawing))];
        Finder = new StateFinder(States);
        (Steps, Cover) = (options.Steps, options.Cover);
        ContinueOnFail = options.ContinueOnFail ?? data.Flag("continueOnFail");
        Start = FindStart(options.Start ?? data.Text("start"));
        isEnd = FindEnds(options.End ?? (data.Text("end") is { } end ? [end] : null));
        (ways, runningTotals) = FindWays();
        HasEnd = isEnd.Contains(true) || States.Any(state => state.Stops > 0);
    }

    public IReadOnlyList<WalkState> States { get; }

    public IReadOnlyList<WalkEdge> Edges { get; }

    public StateFinder Finder { get; }

    public int Start { get; }

    public int? Steps { get; }

    public bool Cover { get; }

    public bool ContinueOnFail { get; }

    /// <summary>Whether the model says where walks end.</summary>
    public bool HasEnd { get; }

    /// <summary>Whether a walk that arrives here is over. One that only starts here is not.</summary>
    public bool IsEnd(int state) => isEnd[state];

    public WalkOption[] WaysFrom(int state) => ways[state];

    public double[] RunningTotalsAt(int state) => runningTotals[state];

    public string Describe(WalkEdge edge) =>
        $"{States[Finder.IndexOf(edge.From)].Name} {(edge.IsDirected ? "->" : "--")} "
        + States[Finder.IndexOf(edge.To)].Name + (edge.Label is null ? "" : $" ({edge.Label})");

    /// <summary>The graph as <see cref="Graph.FromHashtable"/> reads it, with only the data that a walk uses.</summary>
    public Hashtable ToTable() => ModelData.Table(
        ("IsMulti", true),
        ("Nodes", States.Select(state => ModelData.Table(("Id", state.Id), ("Data", state.ToData()))).ToArray()),
        ("Edges", Edges.Select(edge => edge.ToTable()).ToArray()));

    private int FindStart(string? word)
    {
        Finder.Require("-Start", word is null ? [] : [word]);
        int[] marked = [.. Enumerable.Range(0, States.Count).Where(state => States[state].IsMarkedStart)];
        return (word is null && marked.Length > 0 ? marked : Finder.Find(word ?? "Start")) switch
        {
            [var only] => only,
            [] => throw new BotArmyException(
                ErrorId.InvalidArgument,
                "The graph does not say where a walk begins. Give -Start, or label a state 'Start'."),
            var several => throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"Several states could be the start: {Listing.Of(several, state => $"'{States[state].Id}'")}. "
                + "Give -Start one of these ids."),
        };
    }

    private bool[] FindEnds(IReadOnlyList<string>? words)
    {
        Finder.Require("-End", words ?? []);
        var named = words?.SelectMany(Finder.Find).ToHashSet();
        return [.. States.Select((state, index) => named?.Contains(index) ?? state.IsMarkedEnd)];
    }

    private (WalkOption[][], double[][]) FindWays()
    {
        var found = States.Select(_ => new List<(WalkOption Way, double Weight)>()).ToArray();
        foreach (var (index, edge) in Edges.Index().Where(edge => Cover || edge.Item.Weight > 0))
        {
            var (from, to) = (Finder.IndexOf(edge.From), Finder.IndexOf(edge.To));
            found[from].Add((new WalkOption(index, to), edge.Weight));
            if (!edge.IsDirected && from != to)
            {
                found[to].Add((new WalkOption(index, from), edge.Weight));
            }
        }

        foreach (var (index, state) in States.Index())
        {
            if (isEnd[index] && index != Start)
            {
                found[index].Clear();
            }
            else if (state.Stops > 0)
            {
                found[index].Add((WalkOption.Stop, Math.Min(state.Stops, HeaviestEdge)));
            }
        }

        return ([.. found.Select(list => list.Select(way => way.Way).ToArray())], [.. found.Select(Totals)]);
    }

    private static double[] Totals(List<(WalkOption Way, double Weight)> ways)
    {
        var (total, isWeighted) = (0.0, ways.Any(way => way.Weight > 0));
        return [.. ways.Select(way => total += isWeighted ? way.Weight : 1)];
    }
}
