using BotArmy.Tests;

namespace BotArmy.Structures.Tests.Hierarchies;

/// <summary>Compares a hierarchy with one list of (id, parent), in which siblings stand in their order.</summary>
public sealed class HierarchyPropertyTests
{
    private static readonly string[] Ids = ["a", "A", "b", "c", "d", "e", "root", ""];
    private readonly List<(string Id, string Parent)> _model = [];

    [Fact]
    public void Edits_succeed_and_fail_as_the_model_does() => Seeded.Check(40, random =>
    {
        var tree = new Hierarchy();
        _model.Clear();
        for (var step = 0; step < 120; step++)
        {
            var id = random.Pick(Ids);
            var index = random.Next(-1, 5);
            var other = random.Pick([tree.Root, .. tree.Nodes]);
            var node = tree[id];
            var strategy = random.Pick(Enum.GetValues<DeleteStrategy>());
            var (expected, actual) = (node is null ? 0 : random.Next(6)) switch
            {
                0 => (node is null && Place(id, other.Id, () => index), other.TryCreateChild(id, index)),
                1 => (Place(id, other.Id, () => index), node.TryMoveTo(other, index)),
                2 => (Beside(id, other.Id, 0), node.TryMoveBefore(other)),
                3 => (Beside(id, other.Id, 1), node.TryMoveAfter(other)),
                4 => (Place(id, ParentOf(id), () => index), node.TryReposition(index)),
                _ => (Delete(id, strategy), node.TryDelete(strategy)),
            };
            Assert.Equal((expected, _model.Count), (actual, tree.Count));
            Assert.Equal(Below(null).Select(each => (each, ParentOf(each))), Shape(tree));
        }

        Assert.Equal(LevelOrder([null]), tree.GetNodes(WalkOrder.BreadthFirst).Select(node => node.Id));
        Assert.Equal(Shape(tree), Shape(HierarchyFile.Parse(HierarchyFile.ToText(tree))));
        Assert.Equal(Shape(tree), Shape(Hierarchy.FromHashtable(tree.ToHashtable())));
    });

    private static IEnumerable<(string, string)> Shape(Hierarchy tree) => tree.Nodes.Select(n => (n.Id, n.Parent.Id));

    private string ParentOf(string id) => _model.Single(entry => entry.Id == id).Parent;

    private List<string> ChildrenOf(string id) =>
        [.. _model.Where(entry => entry.Parent == id).Select(entry => entry.Id)];

    private List<string> Below(string id) => [.. ChildrenOf(id).SelectMany(child => Below(child).Prepend(child))];

    private List<string> LevelOrder(List<string> level) =>
        level.SelectMany(ChildrenOf).ToList() is { Count: > 0 } next ? [.. next, .. LevelOrder(next)] : [];

    private bool Place(string id, string parent, Func<int> index)
    {
        if (id == parent || Below(id).Contains(parent))
        {
            return false;
        }

        _model.RemoveAll(entry => entry.Id == id);
        var follower = ChildrenOf(parent).ElementAtOrDefault(Math.Max(index(), 0));
        _model.Insert(follower is null ? _model.Count : _model.IndexOf((follower, parent)), (id, parent));
        return true;
    }

    private bool Beside(string id, string other, int offset) => other is not null
        && (id == other || Place(id, ParentOf(other), () => ChildrenOf(ParentOf(other)).IndexOf(other) + offset));

    private bool Delete(string id, DeleteStrategy strategy)
    {
        if (strategy == DeleteStrategy.Reattach)
        {
            ChildrenOf(id).ForEach(child => Place(child, ParentOf(id), () => int.MaxValue));
        }

        var below = Below(id);
        return (below.Count == 0 || strategy == DeleteStrategy.Cascade)
            && _model.RemoveAll(entry => entry.Id == id || below.Contains(entry.Id)) > 0;
    }
}
