using BotArmy.Engine.Trees;
using BotArmy.Engine.Trees.Branches;
using BotArmy.Engine.Walks;

namespace BotArmy.Engine.Editing;

/// <summary>
/// Changes to some places of a tree, which together make a new one. Unlike <see cref="TreeRewrite"/> it goes by place,
/// so a node that stands in two can change in one. What no change touches is shared with the original.
/// </summary>
internal sealed class TreeEdit(BtNode root)
{
    private readonly CompiledTree tree = root.Compiled;
    private readonly Dictionary<int, (Func<BtNode, BtNode?> Make, double? Weight)> replacements = [];
    private readonly Dictionary<(int Place, Side Side), Piece[]> insertions = [];

    /// <param name="make">Sees the node with the changes below it. Null removes it.</param>
    public void Replace(BtNodeLocation place, Func<BtNode, BtNode?> make, double? weight = null) =>
        replacements[place.Index] = (make, weight);

    public void Remove(BtNodeLocation place) => Replace(place, static _ => null);

    public void Insert(BtNodeLocation place, Side side, IEnumerable<Piece> pieces) =>
        insertions[(place.Index, side)] = side != Side.Into || place.Node is not (WalkNode or Leaf { Children: [] })
            ? [.. pieces]
            : throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"'{place}' is a {place.Kind}, which takes no new children. Put them before or after a node.");

    /// <summary>Moves nodes in the order of the tree. One that lies within another goes along with that.</summary>
    public void Move(IEnumerable<BtNodeLocation> places, BtNodeLocation target, Side side, double? weight)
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

        Insert(target, side, moved.Select(place => new Piece(place.Node, weight ?? WeightAt(place.Index))));
    }

    public BtNode Apply()
    {
        // What stands in each place that changed. Children come after their parent, so going backwards does them first.
        var changed = new Dictionary<int, Piece[]>();
        for (var place = tree.Count - 1; place >= 0; place--)
        {
            var node = tree[place].Children.Any(changed.ContainsKey) || insertions.ContainsKey((place, Side.Into))
                ? Rebuild(place, changed)
                : tree[place].Node;
            if (replacements.TryGetValue(place, out var replacement) && node is not null)
            {
                node = replacement.Make(node);
            }

            Piece[] own = node is null ? [] : [new(node, replacement.Weight ?? WeightAt(place))];
            Piece[] pieces = [.. Inserted(place, Side.Before), .. own, .. Inserted(place, Side.After)];
            if (pieces is not [var only] || only != new Piece(tree[place].Node, WeightAt(place)))
            {
                changed[place] = pieces;
            }
        }

        return !changed.TryGetValue(0, out var top) ? root : AsOne(top) ?? throw new BotArmyException(
            ErrorId.InvalidOperation, $"The edit would leave nothing of '{root.Name}'. Select fewer nodes.");
    }

    private static BtNode? AsOne(Piece[] pieces) =>
        pieces is [] ? null : Decorator.AsOne("Sequence", pieces.Select(piece => piece.Node)).Single();

    private Piece[] Inserted(int place, Side side) => insertions.GetValueOrDefault((place, side), []);

    private double? WeightAt(int place) =>
        place > 0 && tree[tree[place].Parent].Node is RandomNode random ? random.Weights?[tree[place].Position] : null;

    /// <returns>Null if the node is left with no child, and cannot do without.</returns>
    private BtNode? Rebuild(int place, Dictionary<int, Piece[]> changed)
    {
        var node = tree[place].Node;
        Piece[][] slots =
        [
            .. tree[place].Children.Select(child =>
                changed.Remove(child, out var pieces) ? pieces : [new(tree[child].Node, WeightAt(child))]),
        ];
        Piece[] children = [.. slots.SelectMany(pieces => pieces), .. Inserted(place, Side.Into)];
        return node switch
        {
            Decorator or RandomNode or WalkNode or Leaf when children is [] => null,
            WalkNode walk => walk.WithActions(walk.GivenName, [.. slots.Select(AsOne)]),
            RandomNode random => Reweigh(place, random, children),
            _ => node.With(node.GivenName, children.Select(child => child.Node)),
        };
    }

    /// <summary>A newcomer with no weight of its own gets the mean of the old ones.</summary>
    private RandomNode Reweigh(int place, RandomNode random, Piece[] children)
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
