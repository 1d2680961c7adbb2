using BotArmy.Tests;
using Edge = (string Id, string From, string To, double Weight, bool IsDirected);

namespace BotArmy.Structures.Tests.Graphs;

/// <summary>Compares graphs with a plain list of edges and the slowest right answers.</summary>
public sealed class GraphPropertyTests
{
    private static readonly string[] Ids = ["a", "A", "b", "c", "d", "e", ""];

    [Fact]
    public void Edits_match_a_list_of_edges_and_leave_earlier_copies_alone() => Seeded.Check(60, random =>
    {
        var graph = new Graph(undirected: random.Next(2) == 0, multi: random.Next(2) == 0);
        var model = new List<Edge>();
        var copies = new List<(Graph Graph, Edge[] Edges)>();
        var sharesOften = random.Next(2) == 0;
        for (var step = 0; step < 200; step++)
        {
            var from = random.Pick(Ids);
            var to = random.Pick(Ids);
            var directed = random.Next(2) == 0;
            switch (random.Next(8))
            {
                case 0:
                    graph.RemoveNode(from);
                    model.RemoveAll(edge => edge.From == from || edge.To == from);
                    break;
                case 1 when model.Count > 0:
                    var gone = random.Pick(model);
                    Assert.Equal(model.Remove(gone), graph.RemoveEdge(gone.Id));
                    break;
                case 2 when sharesOften:
                    copies.Add((graph, [.. model]));
                    graph = graph.Transpose();
                    model = model.ConvertAll(e => e.IsDirected ? e with { From = e.To, To = e.From } : e);
                    break;
                default:
                    var twin =
                        graph.IsMulti ? -1 : model.FindIndex(e => e.IsDirected == directed && Leads(e, from, to));
                    var id = graph.AddEdge(from, to, step, directed: directed).Id;
                    model = twin < 0
                        ? [.. model, (id, from, to, step, directed)]
                        : [.. model[..twin], model[twin] with { Weight = step }, .. model[(twin + 1)..]];
                    break;
            }

            Assert.Equal(model, EdgesOf(graph));
            Assert.Equal(
                model.Where(e => Leads(e, from, to)).Select(e => e.Id), graph.GetEdges(from, to).Select(e => e.Id));
        }

        Assert.All(copies, copy => Assert.Equal(copy.Edges, EdgesOf(copy.Graph)));
    });

    [Fact]
    public void Paths_walks_and_components_match_floyd_and_warshall() => Seeded.Check(200, random =>
    {
        var graph = RandomGraph(random);
        var distance = Distances(EdgesOf(graph));
        var components = graph.GetStronglyConnectedComponents();
        foreach (var (from, to) in distance.Keys)
        {
            var path = graph.FindPath(from, to);
            var reachable = double.IsFinite(distance[(from, to)]);
            Assert.Equal(distance[(from, to)], path?.Weight ?? double.PositiveInfinity);
            Assert.True(path is null || (path.Nodes[0] == from && path.Nodes[^1] == to && IsConnected(path)));
            Assert.Equal(path?.Nodes.Count, path?.Nodes.Distinct().Count());
            Assert.Equal(reachable, graph.Walk(from, random.Pick(Enum.GetValues<WalkOrder>())).Contains(to));
            var one = Array.FindIndex(components, c => c.Contains(from));
            var other = Array.FindIndex(components, c => c.Contains(to));
            Assert.Equal(reachable && double.IsFinite(distance[(to, from)]), one == other);
            Assert.True(!reachable || one <= other);
        }
    });

    [Fact]
    public void There_is_a_cycle_when_an_edge_has_another_way_back() => Seeded.Check(300, random =>
    {
        var graph = RandomGraph(random);
        var edges = EdgesOf(graph);
        var cyclic = edges.Any(edge => Distances([.. edges.Where(e => e != edge)]) is var rest
            && (double.IsFinite(rest[(edge.To, edge.From)])
                || (!edge.IsDirected && double.IsFinite(rest[(edge.From, edge.To)]))));
        var cycle = graph.FindCycle();
        Assert.Equal(cyclic, cycle is not null);
        if (cycle is not null)
        {
            Assert.True(cycle.Nodes[0] == cycle.Nodes[^1] && IsConnected(cycle));
            Assert.Distinct(cycle.Edges);
        }
        else if (graph.IsDirected)
        {
            var order = graph.GetTopologicalOrder().ToList();
            Assert.All(edges, edge => Assert.True(order.IndexOf(edge.From) < order.IndexOf(edge.To)));
        }
    });

    [Theory]
    [InlineData(GraphFormat.GraphML)]
    [InlineData(GraphFormat.Gdf)]
    public void Awkward_text_comes_back_from_a_file_as_it_was(GraphFormat format) => Seeded.Check(400, random =>
    {
        string[] pieces = ["a", " ", ",", ";", "\"", "'", "\\", "#", "<&", "é😀", "null", "edgedef>", "\t", "|"];
        pieces = format == GraphFormat.GraphML ? [.. pieces, "\r", "\n"] : pieces;
        string Text() => string.Concat(random.GetItems(pieces, random.Next(5)));
        var graph = new Graph(multi: true);
        for (var i = 0; i < 4; i++)
        {
            var data = Sketch.Record(
                ("some text", Text()), ("name", Text()), ("n", random.NextDouble()), ("on", i > 1));
            graph.AddEdge(Text(), Text(), random.NextDouble(), data, data, directed: random.Next(2) == 0);
        }

        var options =
            new GraphWriteOptions { Format = format, Separator = random.Pick(",", ";", "\t"), Indent = random.Next(3) };
        var (back, warnings) = Sketch.Parse(GraphFile.ToText(graph, options));
        Assert.Empty(warnings);
        Assert.Equal(EdgesOf(graph), EdgesOf(back));
        Assert.Equal(graph.Nodes.Select(node => node.Id), back.Nodes.Select(node => node.Id));
        Assert.Equal(DataOf(graph), DataOf(back));
    });

    private static IEnumerable<KeyValuePair<string, object>> DataOf(Graph graph) =>
        graph.Nodes.Select(node => node.Data)
        .Concat(graph.Edges.Select(edge => edge.Data))
        .SelectMany(data => AttributeMap.From(data).Entries);

    private static Edge[] EdgesOf(Graph graph) =>
        [.. graph.Edges.Select(e => (e.Id, e.From, e.To, e.Weight, e.IsDirected))];

    private static bool Leads(Edge edge, string from, string to) =>
        (edge.From, edge.To) == (from, to) || (!edge.IsDirected && (edge.To, edge.From) == (from, to));

    private static bool IsConnected(GraphPath path) => path.Edges.Count == path.Nodes.Count - 1 && path.Edges
        .Select((e, i) => Leads((e.Id, e.From, e.To, e.Weight, e.IsDirected), path.Nodes[i], path.Nodes[i + 1]))
        .All(leads => leads);

    private static Graph RandomGraph(Random random)
    {
        var graph = new Graph(multi: true);
        var directedShare = random.Pick(0, 0.5, 1);
        Array.ForEach(Ids, id => graph.AddNode(id));
        for (var left = random.Next(14); left > 0; left--)
        {
            graph.AddEdge(
                random.Pick(Ids), random.Pick(Ids), random.Next(5), directed: random.NextDouble() < directedShare);
        }

        return random.Next(2) == 0 ? graph : graph.Transpose();
    }

    private static Dictionary<(string, string), double> Distances(Edge[] edges)
    {
        var pairs = Ids.SelectMany(from => Ids.Select(to => (From: from, To: to))).ToList();
        var distance = pairs.ToDictionary(pair => pair, pair => pair.From == pair.To ? 0 : edges
            .Where(edge => Leads(edge, pair.From, pair.To))
                .Min(edge => (double?)edge.Weight) ?? double.PositiveInfinity);
        foreach (var via in Ids)
        {
            pairs.ForEach(p => distance[p] = Math.Min(distance[p], distance[(p.From, via)] + distance[(via, p.To)]));
        }

        return distance;
    }
}
