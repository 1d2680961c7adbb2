namespace BotArmy.Structures.Tests.Graphs;

public sealed class GraphElementTests
{
    private readonly Graph graph = Graph.FromEdges(new[] { ("a", "b") });

    [Fact]
    public void TryGetNode_gives_false_where_GetNode_throws()
    {
        Assert.True(graph.TryGetNode("a", out var node));
        Assert.Equal(graph.GetNode("a"), node);
        Assert.False(graph.TryGetNode("A", out _));
        Assert.Throws<NodeNotFoundException>(() => graph.GetNode("A"));
    }

    [Fact]
    public void A_node_a_neighbor_and_a_visit_print_as_their_id()
    {
        graph.AddNode("b", 7);
        var last = (GraphVisit)graph.FoldWalk("a", WalkOrder.DepthFirst, null, (_, visit) => visit);

        Assert.Equal("b b b", $"{graph["b"]} {graph.GetSuccessors("a")[0]} {last}");
        Assert.Equal(7, last.Data);
    }
}
