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

    private readonly WalkOption[][] optionsFrom;
    private readonly double[][] runningTotals;
    private readonly bool[] isEnd;

    /// <summary>States are named by id or label. What is null here, the graph's data may give.</summary>
    public WalkModel(Graph graph, string? start, string[]? ends, int? steps, bool cover, bool? continueOnFail)
    {
        graph = graph.Copy();
        if (graph.NodeCount is 0 or > MostStates)
        {
            throw new BotArmyException(
                graph.NodeCount == 0 ? ErrorId.InvalidArgument : ErrorId.LimitExceeded,
                $"A walk takes a graph of 1 to {MostStates} nodes, and this one has {graph.NodeCount}.");
        }

        var data = new ModelData(graph.Data, "the graph");
        var edges = graph.Edges;
        var isDrawing = edges.All(edge => edge.Weight == 1);
        States = [.. graph.Nodes.Select(node => new WalkState(node))];
        Edges = [.. edges.Select(edge => new WalkEdge(edge, isDrawing))];
        Finder = new StateFinder(States);
        Steps = steps;
        Cover = cover;
        ContinueOnFail = continueOnFail ?? data.Flag("continueOnFail");
        Start = FindStart(start ?? data.Text("start"));
        isEnd = FindEnds(ends ?? (data.Text("end") is { } end ? [end] : null));
        var weighted = FindOptions();
        optionsFrom = [.. weighted.Select(list => list.Select(each => each.Option).ToArray())];
        runningTotals = [.. weighted.Select(Totals)];
        HasEnd = isEnd.Contains(true) || States.Any(state => state.Stops > 0);
    }

    public IReadOnlyList<WalkState> States { get; }

    internal IReadOnlyList<WalkEdge> Edges { get; }

    public StateFinder Finder { get; }

    public int Start { get; }

    /// <summary>The most states that one walk visits.</summary>
    public int? Steps { get; }

    public bool Cover { get; }

    public bool ContinueOnFail { get; }

    /// <summary>Whether the model says where walks end.</summary>
    public bool HasEnd { get; }

    /// <summary>Whether a walk that arrives here is over. One that only starts here is not.</summary>
    public bool IsEnd(int state) => isEnd[state];

    internal WalkOption[] OptionsFrom(int state) => optionsFrom[state];

    public double[] RunningTotalsAt(int state) => runningTotals[state];

    internal string Describe(WalkEdge edge) =>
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

    private bool[] FindEnds(string[]? words)
    {
        Finder.Require("-End", words ?? []);
        var named = words?.SelectMany(Finder.Find).ToHashSet();
        return [.. States.Select((state, index) => named?.Contains(index) ?? state.IsMarkedEnd)];
    }

    private List<(WalkOption Option, double Weight)>[] FindOptions()
    {
        var found = States.Select(_ => new List<(WalkOption Option, double Weight)>()).ToArray();
        foreach (var (index, edge) in Edges.Index().Where(edge => Cover || edge.Item.Weight > 0))
        {
            var from = Finder.IndexOf(edge.From);
            var to = Finder.IndexOf(edge.To);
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

        return found;
    }

    private static double[] Totals(List<(WalkOption Option, double Weight)> options)
    {
        var total = 0.0;
        var isWeighted = options.Any(option => option.Weight > 0);
        return [.. options.Select(option => total += isWeighted ? option.Weight : 1)];
    }
}
