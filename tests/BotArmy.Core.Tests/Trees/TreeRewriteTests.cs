using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;

namespace BotArmy.Core.Tests.Trees;

public sealed class TreeRewriteTests
{
    [Fact]
    public void Children_come_first_and_what_did_not_change_is_shared()
    {
        var kept = new SequenceNode("Kept", [new DoneNode("A")]);
        var tree = new SequenceNode("Root", [kept, new DoneNode("Gone"), kept]);
        var seen = new List<string>();

        var copy = TreeRewrite.BottomUp(tree, node =>
        {
            seen.Add(node.Name);
            return node.Name == "Gone" ? null : node;
        });

        Assert.Equal(["A", "Kept", "Gone", "Root"], seen);
        Assert.Equal([kept, kept], copy!.Children);
        Assert.Equal(3, tree.Children.Count);
    }

    [Fact]
    public void Depth_is_no_limit()
    {
        var tree = Enumerable.Range(0, 100_000)
            .Aggregate((BtNode)new DoneNode("Old"), (child, _) => new SequenceNode(null, [child]));

        var copy = TreeRewrite.BottomUp(tree, node => node.Name == "Old" ? new DoneNode("New") : node);

        Assert.Equal("New", copy!.Compiled.Nodes.Last().Name);
    }
}
