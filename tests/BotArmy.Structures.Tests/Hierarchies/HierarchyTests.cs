using System.Collections;
using BotArmy.Tests;

namespace BotArmy.Structures.Tests.Hierarchies;

public sealed class HierarchyTests
{
    private readonly Hierarchy _tree = new("Root");
    private readonly HierarchyNode _branch;
    private readonly HierarchyNode _leaf;

    public HierarchyTests()
    {
        _branch = _tree.Root.AddChild("Branch");
        _leaf = _branch.AddChild("Leaf", Sketch.Record(("c", "Content")));
    }

    [Fact]
    public void A_named_root_is_a_node_like_any_other()
    {
        Assert.Equal((3, "Root Root/Branch Branch/Leaf"), (_tree.Count, Sketch.Of(_tree)));
        Assert.Same(_tree.Root, _tree.GetNode(_tree.Root.Id));
        Assert.Equal((true, false, false), (_tree.Root.IsRoot, _tree.Root.IsLeaf, _tree.Root.HasData));
        Assert.Equal((false, true, true), (_leaf.IsRoot, _leaf.IsLeaf, _leaf.HasData));
        Assert.Empty(new Hierarchy().Nodes);
    }

    [Fact]
    public void Pop_returns_a_node_and_hands_its_children_to_its_parent()
    {
        Assert.Equal("Branch", _tree.Pop(_branch.Id).Name);
        Assert.Equal([_leaf], _tree.Root.Children);
        Assert.Null(_tree[_branch.Id]);
        Assert.Null(_tree.Pop(_branch.Id));
        Assert.Throws<InvalidStructureOperationException>(() => _tree.Pop(_tree.Root.Id));
    }

    [Fact]
    public void A_detached_branch_is_a_hierarchy_of_its_own()
    {
        var detached = _branch.Detach();
        Assert.Equal((2, _branch.Id, 1), (detached.Count, detached.Root.Id, _tree.Count));
    }

    [Fact]
    public void A_merge_adds_all_nodes_or_none()
    {
        var other = new Hierarchy("Subtree");
        other.Root.AddChild("Twig");
        _branch.Merge(other);
        Assert.Equal("Root Root/Branch Branch/Leaf Branch/Subtree Subtree/Twig", Sketch.Of(_tree));
        Assert.Throws<DuplicateNodeException>(() => _leaf.Merge(Sketch.Tree($"new {_leaf.Id}")));
        _leaf.Merge(Sketch.Tree("new b"));
        Assert.Equal("new b", Sketch.Of(_leaf.Children));
    }

    [Fact]
    public void Put_and_update_change_a_node_in_its_place()
    {
        _tree.Put(_tree.Root.Id, "Node");
        Assert.Null(_tree.Root.Update(_ => "not empty"));
        Assert.Equal(("Node", "not empty", 1), (_tree.Root.Name, _tree.Root.Data, _tree.Root.Children.Count));
    }

    [Fact]
    public void Several_nodes_move_together_or_not_at_all()
    {
        var tree = Sketch.Tree("a b c c/d");
        Assert.False(tree.TryMoveNodes(new[] { "a", "c" }, "d"));
        tree.MoveNodes(new object[] { "b", tree["a"] }, "c");
        Assert.Equal("c c/d c/b c/a", Sketch.Of(tree));
    }

    [Fact]
    public void Maps_give_new_data_to_all_nodes_or_to_the_leaves_of_a_copy()
    {
        Assert.Equal([4, 4, 4], _tree.MapNodes(_ => 4).Nodes.Select(node => node.Data));
        Assert.Equal([null, null, "Leaf"], _tree.MapLeaves(node => node.Name).Nodes.Select(node => node.Data));
        Assert.False(_branch.HasData);
    }

    [Fact]
    public void Nested_records_become_a_hierarchy_and_back()
    {
        var tree = Hierarchy.FromHashtable(
            new { name = "Root", children = new[] { new { name = "Left" }, new { name = "Right" } } });
        var keys = tree.ToHashtable(node => new { key = node.Name });
        Assert.Equal(("Root", 2, 3), (keys["key"], keys.Count, tree.Count));
        Assert.Equal(["Left", "Right"], ((Hashtable[])keys["children"]).Select(child => child["key"]));
        var right = ((Hashtable[])tree.ToHashtable()["children"])[1];
        Assert.Equal(
            ["Right", 1, tree.Root.Id, null],
            new[] { right["name"], right["level"], right["parent"], right["children"] });
    }

    [Fact]
    public void Other_keys_of_a_record_become_its_data_and_a_record_inside_itself_is_refused()
    {
        var table = new Hashtable { ["name"] = "a", ["size"] = 3 };
        Assert.Equal("@{size=3}", Hierarchy.FromHashtable(table).Root.Data.ToString());
        table["children"] = table;
        Assert.Throws<InvalidStructureDataException>(() => Hierarchy.FromHashtable(table));
    }

    [Fact]
    public void No_depth_overflows_the_stack()
    {
        const int Depth = 30_000;
        var tree = new Hierarchy();
        var last = Enumerable.Range(0, Depth).Aggregate(tree.Root, (node, i) => node.CreateChild($"{i}"));
        var back = Hierarchy.FromHashtable(HierarchyFile.Parse(HierarchyFile.ToText(tree)).ToHashtable());
        Assert.Equal(Depth, back[last.Id].GetAncestors().Length);
        Assert.EndsWith($"[{Depth}] {last}", back.Draw()[^1]);
        tree["0"].Delete(DeleteStrategy.Cascade);
        Assert.Equal(0, tree.Count);
    }

    [Fact]
    public void Threads_that_move_nodes_at_once_never_tie_a_knot()
    {
        var tree = Sketch.Tree("0 1 2 3 4");
        tree["0"].Data = 0;
        Parallel.For(0, 2000, new() { MaxDegreeOfParallelism = 8 }, i =>
        {
            tree[$"{i % 5}"].TryMoveTo(i % 3 == 0 ? tree.Root : tree[$"{i / 5 % 5}"]);
            tree["0"].Update(node => (int)node.Data + 1);
            Assert.Equal(5, tree.Nodes.Count);
        });
        Assert.Equal(2000, tree["0"].Data);
    }
}
