using BotArmy.Core.Trees;

namespace BotArmy.Features.Editing;

/// <summary>
/// Changes to some places of a tree, which together make a new one. Unlike <see cref="TreeRewrite"/> it goes by place,
/// so a node that stands in two can change in one. What no change touches is shared with the original.
/// </summary>
public sealed class TreeEdit(BtNode root)
{
    private readonly CompiledTree tree = root.Compiled;
    private readonly Dictionary<int, (Func<BtNode, BtNode?> Make, double? Weight)> replacements = [];
    private readonly Dictionary<(int Index, InsertPosition Side), WeightedNode[]> insertions = [];

    /// <param name="make">Sees the node with the changes below it. Null removes it.</param>
    public void Replace(BtNodeLocation location, Func<BtNode, BtNode?> make, double? weight = null) =>
        replacements[location.Index] = (make, weight);

    public void Remove(BtNodeLocation location) => Replace(location, static _ => null);

    public void Insert(BtNodeLocation location, InsertPosition side, IEnumerable<WeightedNode> nodes)
    {
        if (side == InsertPosition.Into && location.Node is IFixedChildren or Leaf { Children: [] })
        {
            throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"'{location}' is a {location.Kind}, which takes no new children. Put them before or after a node.");
        }

        insertions[(location.Index, side)] = [.. nodes];
    }

    /// <summary>Moves nodes in the order of the tree. One that lies within another goes along with that.</summary>
    public void Move(IEnumerable<BtNodeLocation> locations, BtNodeLocation target, InsertPosition side, double? weight)
    {
        var moved = new List<BtNodeLocation>();
        var inOrder = locations.OrderBy(location => location.Index);
        foreach (var location in inOrder.Where(location => moved is [] || !moved[^1].Contains(location)))
        {
            moved.Add(!location.Contains(target) ? location : throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"'{location}' cannot be moved to '{target}', which is itself or lies within it."));
            Remove(location);
        }

        Insert(target, side, moved.Select(each => new WeightedNode(each.Node, weight ?? WeightAt(each.Index))));
    }

    public BtNode Apply()
    {
        // What stands in each place that changed. Children come after their parent, so going backwards does them first.
        var changed = new Dictionary<int, WeightedNode[]>();
        for (var index = tree.Count - 1; index >= 0; index--)
        {
            var node = tree[index].Children.Any(changed.ContainsKey)
                || insertions.ContainsKey((index, InsertPosition.Into))
                ? Rebuild(index, changed)
                : tree[index].Node;
            if (replacements.TryGetValue(index, out var replacement) && node is not null)
            {
                node = replacement.Make(node);
            }

            WeightedNode[] own = node is null ? [] : [new(node, replacement.Weight ?? WeightAt(index))];
            WeightedNode[] nodes =
                [.. Inserted(index, InsertPosition.Before), .. own, .. Inserted(index, InsertPosition.After)];
            if (nodes is not [var only] || only != Original(index))
            {
                changed[index] = nodes;
            }
        }

        return !changed.TryGetValue(0, out var top) ? root : AsOne(top) ?? throw new BotArmyException(
            ErrorId.InvalidOperation, $"The edit would leave nothing of '{root.Name}'. Select fewer nodes.");
    }

    private static BtNode? AsOne(WeightedNode[] nodes) =>
        nodes is [] ? null : Decorator.AsOne("Sequence", nodes.Select(each => each.Node)).Single();

    private WeightedNode[] Inserted(int index, InsertPosition side) => insertions.GetValueOrDefault((index, side), []);

    private WeightedNode Original(int index) => new(tree[index].Node, WeightAt(index));

    private double? WeightAt(int index) =>
        index > 0 && tree[tree[index].Parent].Node is RandomNode random ? random.Weights?[tree[index].Position] : null;

    /// <returns>Null if the node is left with no child, and cannot do without.</returns>
    private BtNode? Rebuild(int index, Dictionary<int, WeightedNode[]> changed)
    {
        var node = tree[index].Node;
        WeightedNode[][] slots =
            [.. tree[index].Children.Select(child => changed.Remove(child, out var nodes) ? nodes : [Original(child)])];
        WeightedNode[] children = [.. slots.SelectMany(nodes => nodes), .. Inserted(index, InsertPosition.Into)];
        return node switch
        {
            Decorator or RandomNode or IFixedChildren or Leaf when children is [] => null,
            IFixedChildren branch => branch.WithEach(node.GivenName, [.. slots.Select(AsOne)]),
            RandomNode random => Reweigh(index, random, children),
            _ => node.With(node.GivenName, children.Select(child => child.Node)),
        };
    }

    /// <summary>A newcomer with no weight of its own gets the mean of the old ones.</summary>
    private RandomNode Reweigh(int index, RandomNode random, WeightedNode[] children)
    {
        var usual = random.Weights?.Average() ?? 1;
        double[]? weights = random.Weights is null && children.All(child => child.Weight is null)
            ? null
            : [.. children.Select(child => child.Weight ?? usual)];
        return weights?.Sum() is not 0
            ? new RandomNode(random.GivenName, children.Select(child => child.Node), weights)
            : throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"The edit would leave '{tree.Outline.PathOf(index)}' only children of weight 0.");
    }
}
