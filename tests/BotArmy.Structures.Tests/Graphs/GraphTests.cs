using BotArmy.Tests;

namespace BotArmy.Structures.Tests.Graphs;

public sealed class GraphTests
{
    [Theory]
    [InlineData(false, GraphDirection.Directed)]
    [InlineData(true, GraphDirection.Undirected)]
    public void A_new_graph_is_empty_and_counts_each_edge_once(bool undirected, GraphDirection direction)
    {
        var graph = new Graph(undirected);
        Assert.Equal((direction, 0, 0, 0L), (graph.Direction, graph.NodeCount, graph.EdgeCount, graph.NextEdgeId));
        graph.AddNode("1", "A");
        graph.AddNode("2", "B");
        graph.AddEdge("1", "2", 10);
        graph.AddEdge("1", "3", 20);
        Assert.Equal((direction, 3, 2), (graph.Direction, graph.NodeCount, graph.EdgeCount));
        Assert.Equal(undirected, graph.HasEdge("2", "1"));
    }

    [Fact]
    public void A_graph_enumerates_its_nodes_and_describes_itself()
    {
        var graph = Graph.FromEdges(new[]
        {
            ("User", "Core System", "triggers"), ("Core System", "Logic A", "invokes"),
            ("Core System", "Logic B", "invokes"), ("Logic A", "Logic C", "calls"),
            ("Logic B", "Logic C", "calls"), ("Logic C", "Storage", "writes"),
        });
        Assert.Equal("Directed graph, nodes: 6, edges: 6", graph.ToString());
        Assert.Equal("triggers", graph.Edges[0].Data);
        var ids = new List<string>();
        foreach (var node in graph)
        {
            ids.Add(node.Id);
        }

        Assert.Equal(["User", "Core System", "Logic A", "Logic B", "Logic C", "Storage"], ids);
    }

    [Fact]
    public void Adding_a_node_again_replaces_its_data()
    {
        var graph = new Graph();
        graph.AddNode("1", "Node A");
        graph.AddNode("1", "Node B");
        Assert.Equal("Node B", Assert.Single(graph.Nodes).Data);
    }

    [Fact]
    public void Only_ends_that_an_edge_creates_get_the_default_data()
    {
        var graph = new Graph();
        graph.AddNode("1", "known");
        graph.AddEdge("1", "2", 10, nodeData: "anon");
        Assert.Equal(["known", "anon"], graph.Nodes.Select(node => node.Data));
    }

    [Fact]
    public void An_edge_with_no_weight_weighs_what_its_data_says_or_1()
    {
        Assert.Equal(1, new Graph().AddEdge("1", "2").Weight);
        Assert.Equal(10, new Graph().AddEdge("1", "2", data: Sketch.Record(("weight", 10))).Weight);
    }

    [Fact]
    public void Connect_refuses_a_missing_end_and_changes_nothing()
    {
        var graph = Sketch.Graph("1");
        Assert.Equal("2", Assert.Throws<NodeNotFoundException>(() => graph.Connect("1", "2")).Id);
        Assert.Equal((1, 0), (graph.NodeCount, graph.EdgeCount));
    }

    [Fact]
    public void Lists_of_edges_and_of_successors_build_graphs()
    {
        Assert.Equal("1>2:10 2>3:5", Sketch.Of(Graph.FromEdges(new[] { (1, 2, 10), (2, 3, 5) })));
        Assert.Equal("1-2 2-3", Sketch.Of(Graph.FromEdges(new[] { (1, 2), (2, 3) }, undirected: true)));
        var adjacency = Graph.FromAdjacency(Sketch.Record(("1", new[] { (2, 10), (3, 5) }), ("2", 3), ("4", null)));
        Assert.Equal(("1>2:10 1>3:5 2>3", 4), (Sketch.Of(adjacency), adjacency.NodeCount));
    }

    [Fact]
    public void A_self_loop_is_listed_once_among_its_nodes_edges()
    {
        Assert.Equal("a>b a>a", Sketch.Of(Sketch.Graph("a>b a>a").GetEdges("a")));
        Assert.Equal("a-b a-a", Sketch.Of(Sketch.Graph("a-b a-a").GetEdges("a")));
    }

    [Fact]
    public void Neighbours_are_successors_and_predecessors_each_once()
    {
        var graph = Sketch.Graph("a>b:2 c>a:3 b>a:4");
        Assert.Equal([("b", 2.0)], graph.GetSuccessors("a").Select(next => (next.Id, next.Weight)));
        Assert.Equal(["b"], graph.GetSuccessorIds("a"));
        Assert.Equal([("c", 3.0), ("b", 4.0)], graph.GetPredecessors("a").Select(next => (next.Id, next.Weight)));
        Assert.Equal(["b", "c"], graph.GetNeighbors("a").Select(next => next.Id));
    }

    [Fact]
    public void Parallel_edges_have_ids_that_are_never_reused()
    {
        var graph = Sketch.Graph("1-2:10 2-1:20", multi: true);
        Assert.Equal(["0", "1"], graph.GetEdges("1", "2").Select(edge => edge.Id));
        Assert.True(graph.RemoveEdge("1"));
        Assert.False(graph.RemoveEdge("1"));
        Assert.Equal("2", graph.Copy().AddEdge("1", "2").Id);
        Assert.True(graph.RemoveEdge(graph.Edges[0]));
        Assert.Empty(graph.GetEdges("1", "2"));
    }

    [Fact]
    public void A_hashtable_holds_the_whole_graph()
    {
        var graph = Sketch.Graph("a>b:2 a>b b-c d", multi: true);
        graph.RemoveEdge("0");
        graph.AddNode("d", "data");
        graph.Data["name"] = "site";
        var back = Graph.FromHashtable(graph.ToHashtable());
        Assert.Equal(graph.Nodes, back.Nodes);
        Assert.Equal(graph.Edges, back.Edges);
        Assert.Equal((true, "site"), (back.IsMulti, back.Data["name"]));
    }

    [Fact]
    public void A_transpose_copies_nothing_and_is_independent()
    {
        var graph = Graph.FromEdges(Enumerable.Range(0, 10_000).Select(i => (i, i + 1)));
        var before = GC.GetAllocatedBytesForCurrentThread();
        var turned = graph.Transpose();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000);
        graph.RemoveNode("0");
        turned.AddEdge("1", "x");
        Assert.Equal(["0", "x"], turned.GetSuccessorIds("1"));
        Assert.False(graph.HasNode("x"));
    }

    [Fact]
    public void A_callback_may_change_the_graph_that_it_is_reading()
    {
        var graph = Sketch.Graph("a>b");
        Assert.Equal(2, graph.MapNodes(node => graph.AddNode(node.Id + "2")).NodeCount);
        Assert.Equal(4, graph.NodeCount);
    }

    [Fact]
    public void Threads_that_write_and_read_at_once_lose_nothing()
    {
        var graph = Sketch.Graph("hub", multi: true);
        Parallel.For(0, 1000, new() { MaxDegreeOfParallelism = 8 }, i =>
        {
            graph.AddEdge("hub", $"n{i}", i);
            graph.RemoveEdge(graph.AddEdge("hub", $"n{i}", 5000));
            Assert.Equal(i, (i % 50 == 0 ? graph.Transpose().Transpose() : graph).FindPath("hub", $"n{i}").Weight);
        });
        Assert.Equal((1001, 1000), (graph.NodeCount, graph.EdgeCount));
    }
}
