using BotArmy.Tests;

namespace BotArmy.Structures.Tests.Hierarchies;

public sealed class HierarchyNodeTests
{
    [Fact]
    public void A_child_goes_to_the_end_or_to_its_index_and_its_id_must_be_free()
    {
        var tree = Sketch.Tree("child1");
        var child = tree.Root.CreateChild("child2", 0);
        Assert.Equal(
            ("child2", tree, "child2 child1"), (child.Id, child.Hierarchy, Sketch.Of(tree.Root.GetChildren())));
        Assert.Empty(child.GetChildren());
        Assert.Equal("child1", Assert.Throws<DuplicateNodeException>(() => child.CreateChild("child1")).Id);
        Assert.False(tree.Root.TryCreateChild("child1"));
        Assert.True(tree.HasNode("child1") && !tree.HasNode("Child1"));
    }

    [Fact]
    public void A_node_knows_its_relatives()
    {
        var tree = Sketch.Tree("1 1/2 2/3 4 5");
        Assert.Equal([tree["2"], tree["1"], tree.Root], tree["3"].GetAncestors());
        Assert.Equal((0, 1, 2), (tree.Root.GetDepth(), tree["1"].GetDepth(), tree["2"].GetDepth()));
        Assert.Equal("2 3", Sketch.Of(tree["1"].GetDescendants()));
        Assert.Equal("1 4 5 2 3", Sketch.Of(tree.Root.GetDescendants(WalkOrder.BreadthFirst)));
        Assert.Equal("4 5", Sketch.Of(tree["1"].GetSiblings()));
        Assert.Equal(("3 4 5", "1 2"), (Sketch.Of(tree.Leaves), Sketch.Of(tree.Branches)));
        Assert.Same(tree.Root, tree["1"].GetParent());
    }

    [Fact]
    public void Moves_follow_their_index_and_never_make_a_cycle()
    {
        var tree = Sketch.Tree("1 1/2 2/3");
        Assert.Throws<InvalidStructureOperationException>(() => tree["1"].MoveTo(tree["3"]));
        Assert.False(tree["3"].TryMoveTo(tree["3"]));
        tree["2"].MoveTo(tree.Root);
        Assert.Equal("1 2 2/3", Sketch.Of(tree));
        tree["3"].MoveTo(tree.Root, 1);
        Assert.Equal("1 3 2", Sketch.Of(tree));
        tree["2"].MoveTo(tree.Root, 1);
        Assert.Equal("1 2 3", Sketch.Of(tree));
        tree["2"].MoveTo(tree["1"]);
        Assert.Equal("1 1/2 3", Sketch.Of(tree));
    }

    [Theory]
    [InlineData("1", "after", "3", "2 3 1")]
    [InlineData("3", "before", "1", "3 1 2")]
    [InlineData("1", "before", "3", "2 1 3")]
    [InlineData("2", "after", "2", "1 2 3")]
    public void A_node_moves_beside_another(string node, string side, string other, string expected)
    {
        var tree = Sketch.Tree("1 2 3");
        Assert.True(side == "after" ? tree[node].TryMoveAfter(tree[other]) : tree[node].TryMoveBefore(tree[other]));
        Assert.Equal(expected, Sketch.Of(tree));
    }

    [Fact]
    public void A_node_is_repositioned_among_its_siblings()
    {
        var tree = Sketch.Tree("1 2 3");
        tree["2"].Reposition(0);
        Assert.Equal("2 1 3", Sketch.Of(tree));
        tree["2"].Reposition(2);
        Assert.Equal(("1 3 2", 2), (Sketch.Of(tree), tree["2"].Index));
    }

    [Fact]
    public void Deleting_refuses_reattaches_or_cascades()
    {
        var tree = Sketch.Tree("1 1/2 2/3");
        Assert.Throws<NodeHasChildrenException>(() => tree["1"].Delete());
        tree["1"].Delete(DeleteStrategy.Reattach);
        Assert.Equal("2 2/3", Sketch.Of(tree));
        tree["2"].Delete(DeleteStrategy.Cascade);
        Assert.Equal((0, 0), (tree.Count, tree.Root.GetDescendants().Length));
    }

    [Fact]
    public void The_implicit_root_has_no_parent_no_data_and_no_other_place()
    {
        var tree = Sketch.Tree("a");
        var root = tree.Root;
        Action[] refused =
        [
            () => root.GetParent(), () => root.SetData(1), () => root.MoveTo(tree["a"]), () => root.Reposition(0),
            () => root.MoveAfter(tree["a"]), () => tree["a"].MoveBefore(root),
            () => root.Delete(DeleteStrategy.Cascade), () => root.Detach(),
        ];
        Assert.All(refused, action => Assert.Throws<InvalidStructureOperationException>(action));
    }

    [Fact]
    public void A_removed_node_is_not_found_even_when_its_id_is_used_again()
    {
        var tree = Sketch.Tree("a");
        var gone = tree.Pop("a");
        tree.Root.CreateChild("a");
        Assert.Throws<NodeNotFoundException>(gone.GetParent);
        Assert.Throws<NodeNotFoundException>(() => tree["a"].MoveTo(gone));
        bool[] answers =
        [
            gone.Exists, gone.TryGetParent(out _), gone.TryGetChildren(out _), gone.TryGetSiblings(out _),
            gone.TryGetAncestors(out _), gone.TryGetDescendants(default, out _), gone.TryGetDepth(out _),
            gone.TryGetData(out _), gone.TrySetData(1), gone.TryPut("b"), gone.TryCreateChild("b"), gone.TryDelete(),
            gone.TryReposition(0), gone.TryDetach(out _), gone.TryMerge(new()), tree.TryGetNode("b", out _),
        ];
        Assert.DoesNotContain(true, answers);
    }

    [Fact]
    public void Data_is_whatever_json_can_hold()
    {
        var node = Sketch.Tree("1").GetNode("1");
        var data = Sketch.Record(("name", "Node 1"));
        Assert.Same(data, node.SetData(data).GetData());
        var loop = new List<object>();
        loop.Add(loop);
        Assert.All([double.NaN, loop, new MemoryStream()], (object bad) =>
            Assert.Throws<InvalidStructureDataException>(() => node.SetData(bad)));
        Assert.Same(data, node.Data);
    }
}
