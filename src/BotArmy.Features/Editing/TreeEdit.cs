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
    private readonly Dictionary<(int Place, InsertPosition Side), WeightedNode[]> insertions = [];

    /// <param name="make">Sees the node with the changes below it. Null removes it.</param>
    public void Replace(BtNodeLocation place, Func<BtNode, BtNode?> make, double? weight = null) =>
        replacements[place.Index] = (make, weight);

    public void Remove(BtNodeLocation place) => Replace(place, static _ => null);

    public void Insert(BtNodeLocation place, InsertPosition side, IEnumerable<WeightedNode> pieces) =>
        insertions[(place.Index, side)] = side != InsertPosition.Into || place.Node is not (IFixedChildren or Leaf { Children: [] })
            ? [.. pieces]
            : throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"'{place}' is a {place.Kind}, which takes no new children. Put them before or after a node.");

    /// <summary>Moves nodes in the order of the tree. One that lies within another goes along with that.</summary>
    public void Move(IEnumerable<BtNodeLocation> places, BtNodeLocation target, InsertPosition side, double? weight)
    {
        var moved = new List<BtNodeLocation>();
        var inOrder = places.OrderBy(place => place.Index);
        foreach (var place in inOrder.Where(place => moved is [] || !moved[^1].Contains(place)))
        {
            moved.Add(!place.Contains(target) ? place : throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"'{place}' cannot be moved to '{target}', which is itself or lies within it."));
            Remove(place);
        }

        Insert(target, side, moved.Select(place => new WeightedNode(place.Node, weight ?? WeightAt(place.Index))));
    }

    public BtNode Apply()
    {
        // What stands in each place that changed. Children come after their parent, so going backwards does them first.
        var changed = new Dictionary<int, WeightedNode[]>();
        for (var place = tree.Count - 1; place >= 0; place--)
        {
            var node = tree[place].Children.Any(changed.ContainsKey) || insertions.ContainsKey((place, InsertPosition.Into))
                ? Rebuild(place, changed)
                : tree[place].Node;
            if (replacements.TryGetValue(place, out var replacement) && node is not null)
            {
                node = replacement.Make(node);
            }

            WeightedNode[] own = node is null ? [] : [new(node, replacement.Weight ?? WeightAt(place))];
            WeightedNode[] pieces = [.. Inserted(place, InsertPosition.Before), .. own, .. Inserted(place, InsertPosition.After)];
            if (pieces is not [var only] || only != new WeightedNode(tree[place].Node, WeightAt(place)))
            {
                changed[place] = pieces;
            }
        }

        return !changed.TryGetValue(0, out var top) ? root : AsOne(top) ?? throw new BotArmyException(
            ErrorId.InvalidOperation, $"The edit would leave nothing of '{root.Name}'. Select fewer nodes.");
    }

    private static BtNode? AsOne(WeightedNode[] pieces) =>
        pieces is [] ? null : Decorator.AsOne("Sequence", pieces.Select(piece => piece.Node)).Single();

    private WeightedNode[] Inserted(int place, InsertPosition side) => insertions.GetValueOrDefault((place, side), []);

    private double? WeightAt(int place) =>
        place > 0 && tree[tree[place].Parent].Node is RandomNode random ? random.Weights?[tree[place].Position] : null;

    /// <returns>Null if the node is left with no child, and cannot do without.</returns>
    private BtNode? Rebuild(int place, Dictionary<int, WeightedNode[]> changed)
    {
        var node = tree[place].Node;
        WeightedNode[][] slots =
        [
            .. tree[place].Children.Select(child =>
                changed.Remove(child, out var pieces) ? pieces : [new(tree[child].Node, WeightAt(child))]),
        ];
        WeightedNode[] children = [.. slots.SelectMany(pieces => pieces), .. Inserted(place, InsertPosition.Into)];
        return node switch
        {
            Decorator or RandomNode or IFixedChildren or Leaf when children is [] => null,
            IFixedChildren branch => branch.WithEach(node.GivenName, [.. slots.Select(AsOne)]),
            RandomNode random => Reweigh(place, random, children),
            _ => node.With(node.GivenName, children.Select(child => child.Node)),
        };
    }

    /// <summary>A newcomer with no weight of its own gets the mean of the old ones.</summary>
    private RandomNode Reweigh(int place, RandomNode random, WeightedNode[] children)
    {
        var usual = random.Weights?.Average() ?? 1;
        double[]? weights = random.Weights is null && children.All(child => child.Weight is null)
            ? null
            : [.. children.Select(child => child.Weight ?? usual)];
        return weights?.Sum() is not 0
            ? new RandomNode(random.GivenName, children.Select(child => child.Node), weights)
            : throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"The edit would leave '{tree.Outline.PathOf(place)}' only children of weight 0.");
    }
}
