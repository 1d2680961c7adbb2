using BotArmy.Tests;

namespace BotArmy.Structures.Tests.Graphs;

public sealed class AlgorithmTests
{
    private static readonly Graph Diamond = Sketch.Graph("a>b a>c b>d d>c c>e");

    [Fact]
    public void The_shortest_path_may_have_more_edges()
    {
        var path = Sketch.Graph("1>2:5 2>3:3 1>3:10").FindPath("1", "3");
        Assert.Equal(("1 -> 2 -> 3", 8.0, "1>2:5 2>3:3"), (path.ToString(), path.Weight, Sketch.Of(path.Edges)));
    }

    [Fact]
    public void An_infinite_edge_is_closed() => Assert.Null(Sketch.Graph("a>b:Infinity").FindPath("a", "b"));

    [Theory]
    [InlineData("-1")]
    [InlineData("NaN")]
    public void A_weight_that_is_no_distance_is_refused_until_it_is_gone(string weight)
    {
        var graph = Sketch.Graph($"a>b x>y:{weight}");
        Assert.Contains(
            "x -> y", Assert.Throws<InvalidStructureOperationException>(() => graph.FindPath("a", "b")).Message);
        graph.AddEdge("x", "y", 0);
        Assert.NotNull(graph.FindPath("a", "b"));
    }

    [Fact]
    public void Walks_go_by_breadth_or_by_depth_and_can_end_early()
    {
        Assert.Equal("abcde", string.Concat(Diamond.Walk("a")));
        Assert.Equal("abdce", string.Concat(Diamond.Walk("a", WalkOrder.DepthFirst)));
        Assert.Equal("abd", string.Concat(Diamond.WalkUntil("a", WalkOrder.DepthFirst, visit => visit.Id == "d")));
    }

    [Fact]
    public void A_fold_sees_depth_and_parent_and_can_prune() => Assert.Equal(
        "a0 b1a c1a e2c ",
        Diamond.FoldWalk("a", WalkOrder.BreadthFirst, "", (text, visit) =>
        {
            if (visit.Id == "b")
            {
                visit.Prune();
            }

            return $"{text}{visit.Id}{visit.Depth}{visit.Parent} ";
        }));

    [Theory]
    [InlineData("a>b b>c a>c", false)]
    [InlineData("a>b b>a", true)]
    [InlineData("a-b b-c", false)]
    [InlineData("a-b b-c c-a", true)]
    [InlineData("a-a", true)]
    [InlineData("a-b a>b", true)]
    public void A_cycle_takes_no_edge_twice(string sketch, bool cyclic) =>
        Assert.Equal((cyclic, !cyclic), (Sketch.Graph(sketch).IsCyclic(), Sketch.Graph(sketch).IsAcyclic()));

    [Fact]
    public void Sorting_a_cycle_names_it() => Assert.Contains(
        "b -> c -> b",
        Assert.Throws<InvalidStructureOperationException>(Sketch.Graph("a>b b>c c>b").GetTopologicalOrder).Message);

    [Fact]
    public void No_length_of_chain_overflows_the_stack()
    {
        const int Length = 50_000;
        var graph = Graph.FromEdges(Enumerable.Range(0, Length).Select(i => (i, i + 1)));
        Assert.Equal(Length + 1, graph.Walk("0", WalkOrder.DepthFirst).Length);
        Assert.Equal(Length + 1, graph.GetTopologicalOrder().Length);
        Assert.Equal(Length, graph.FindPath("0", $"{Length}").Weight);
        graph.AddEdge($"{Length}", "0");
        Assert.Single(graph.GetStronglyConnectedComponents());
        Assert.Equal(Length + 1, graph.FindCycle().Edges.Count);
    }

    [Fact]
    public void Maps_and_filters_make_new_graphs()
    {
        var graph = Sketch.Graph("a>b:2 b>c:3");
        Assert.Equal(["a!", "b!", "c!"], graph.MapNodes(node => node.Id + "!").Nodes.Select(node => node.Data));
        Assert.Equal(["b", "c"], graph.MapEdges(edge => edge.To).Edges.Select(edge => edge.Data));
        Assert.Equal("a>b:4 b>c:6", Sketch.Of(graph.MapWeights(edge => edge.Weight * 2)));
        Assert.Equal("b>c:3", Sketch.Of(graph.FilterNodes(node => node.Id != "a")));
        Assert.Equal("b>c:3", Sketch.Of(graph.FilterEdges(edge => edge.Weight > 2)));
        Assert.Equal("a>b:2", Sketch.Of(graph.Subgraph("a", "b", "unknown")));
        Assert.Equal("a>b:2 b>c:3", Sketch.Of(graph));
    }

    [Fact]
    public void In_a_merge_the_other_graph_wins_unless_edges_may_be_parallel()
    {
        var other = Sketch.Graph("a>b:9 b>c");
        other.AddNode("a", "new");
        var merged = Sketch.Graph("a>b:2").Merge(other);
        Assert.Equal(("a>b:9 b>c", "new"), (Sketch.Of(merged), merged["a"].Data));
        Assert.Equal(["0", "2", "1"], Sketch.Graph("a>b:2", multi: true).Merge(other).Edges.Select(edge => edge.Id));
    }

    [Fact]
    public void The_complement_joins_what_was_not_joined()
    {
        Assert.Equal("a-c:7", Sketch.Of(Sketch.Graph("a-b b-c").Complement(7)));
        Assert.Equal("b>a", Sketch.Of(Sketch.Graph("a>b a>a").Complement()));
        var wide = Graph.FromEdges(Enumerable.Range(0, 5000).Select(i => (i, i)));
        Assert.Throws<InvalidStructureOperationException>(() => wide.Complement());
    }

    [Fact]
    public void Contracting_drops_the_joining_edge_and_combines_those_that_become_parallel()
    {
        var graph = Sketch.Graph("a>b a>c:2 b>c:3 d>b").Contract("a", "b", (x, y) => x + y);
        Assert.Equal(("a>c:5 d>a", 3), (Sketch.Of(graph), graph.NodeCount));
    }

    [Fact]
    public void Direction_can_be_added_and_taken_away()
    {
        Assert.Equal("a>b:2 c>c b>a:2", Sketch.Of(Sketch.Graph("a-b:2 c-c").ToDirected()));
        Assert.Equal("a-b:5 b-c", Sketch.Of(Sketch.Graph("a>b:2 b>a:5 b>c").ToUndirected(Math.Max)));
    }

    [Fact]
    public void Parallel_edges_collapse_to_the_first_or_by_a_function()
    {
        var graph = Sketch.Graph("1-2:10 2-1:20", multi: true);
        Assert.Equal(("1-2:10", false), (Sketch.Of(graph.ToSimple()), graph.ToSimple().IsMulti));
        Assert.Equal("1-2:30", Sketch.Of(graph.ToSimple((x, y) => x + y)));
    }
}
