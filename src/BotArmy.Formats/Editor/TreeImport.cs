using BotArmy.Core.Nodes;
using BotArmy.Core.Text;
using BotArmy.Core.Trees;

namespace BotArmy.Formats.Editor;

/// <summary>
/// Builds one tree of a project, with its subtrees in place. It gathers every fault before it refuses.
/// </summary>
/// <param name="given">Beats the properties of the top tree, and fills the gaps of all.</param>
/// <param name="bind">
/// Gives the node for a call and the name it should have, or null if there is no such action.
/// </param>
public sealed class TreeImport(
    EditorProject project, IReadOnlyDictionary<string, object?> given, Func<ActionCall, string?, BtNode?> bind)
{
    public const int MostNodes = 100_000;

    private const int LongestTitleShown = 60;

    // Stands where a node could not be made, so that the search for faults goes on.
    private static readonly BtNode Placeholder = new DoneNode(null);

    private readonly ILookup<string, EditorTree> subtrees = project.Trees.ToLookup(tree => tree.Id);
    private readonly Stack<Visit> open = new();
    private readonly HashSet<EditorNode> onPath = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<EditorNode> used = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<EditorTree> entered = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> faults = [];
    private readonly SortedSet<string> unknownActions = new(StringComparer.Ordinal);
    private int visits;

    /// <summary>The titles of the blocks that were left out of the trees built, as nothing connects them.</summary>
    public string[] Unconnected =>
        [.. from tree in entered from node in tree.Nodes.Values where !used.Contains(node) select node.Title];

    /// <param name="title">As <see cref="EditorProject.Find"/> takes it.</param>
    public BtNode Build(string? title)
    {
        var tree = project.Find(title);
        Enter(tree, new TreeProperties(given, tree.Properties));
        while (true)
        {
            var visit = open.Peek();
            if (!TryDescend(visit))
            {
                onPath.Remove(open.Pop().Block);
                var node = RecordingFaults(visit, () => Make(visit)) ?? Placeholder;
                if (!open.TryPeek(out var parent))
                {
                    return faults.Count + unknownActions.Count == 0 ? node : throw Refusal();
                }

                parent.Children.Add(node);
            }
        }
    }

    private static string Describe(EditorNode block) =>
        $"'{(block.Title.Length > LongestTitleShown ? block.Title[..LongestTitleShown] + "..." : block.Title)}'";

    private static double[] WeightsOf(Visit visit) =>
    [
        .. visit.Block.Children.Select(id => visit.Tree.Nodes[id]).Select(child =>
            UserValue.Number(visit.Properties.Expand(child.Properties.GetValueOrDefault("weight")))
                is >= 0 and var weight
                ? weight
                : throw new BotArmyException(
                    ErrorId.InvalidFile, $"its child {Describe(child)} needs a property 'weight' that is a number.")),
    ];

    private EditorTree? SubtreeOf(EditorNode block) => subtrees[block.Name].FirstOrDefault();

    private bool TryDescend(Visit visit)
    {
        var subtree = SubtreeOf(visit.Block);
        if (visit.Children.Count == (subtree is null ? visit.Block.Children.Count : 1))
        {
            return false;
        }

        if (subtree is null)
        {
            Open(visit.Tree, visit.Block.Children[visit.Children.Count], visit.Properties);
            return true;
        }

        var overrides = visit.Block.Properties.ToDictionary(
            property => property.Key,
            property => RecordingFaults(visit, () => visit.Properties.Expand(property.Value)));
        Enter(subtree, new TreeProperties(overrides, subtree.Properties, given));
        return true;
    }

    private void Enter(EditorTree tree, TreeProperties properties)
    {
        entered.Add(tree);
        var root = tree.Root ?? throw project.Fault($"the tree '{tree.Title}' is empty. Connect a node to its root.");
        Open(tree, root, properties);
    }

    private void Open(EditorTree tree, string id, TreeProperties properties)
    {
        if (!tree.Nodes.TryGetValue(id, out var block))
        {
            throw project.Fault($"the tree '{tree.Title}' uses the node '{id}', which it does not have.");
        }

        if (!onPath.Add(block))
        {
            throw Cycle(tree, block);
        }

        if (++visits > MostNodes)
        {
            throw project.Fault(
                $"with its subtrees in place, the tree has over {MostNodes} nodes. Use repeat_n in place of copies.",
                ErrorId.LimitExceeded);
        }

        used.Add(block);
        open.Push(new Visit(tree, block, properties));
    }

    private BtNode? Make(Visit visit)
    {
        var block = visit.Block;
        if (SubtreeOf(block) is { } subtree)
        {
            // A branch takes the subtree's title, so that paths and results show it.
            var root = visit.Children[0];
            return root is { GivenName: null, Children: [_, ..] } && !string.IsNullOrWhiteSpace(subtree.Title)
                ? root.With(subtree.Title, root.Children)
                : root;
        }

        var name = block.Properties.GetValueOrDefault(EditorNode.NameProperty) is { } own ? UserValue.Text(own) : null;
        if (EditorBlocks.IsBranch(block.Name))
        {
            return EditorBlocks.Branch(
                block.Name,
                name ?? EditorBlocks.NameIn(block.Name, block.Title),
                visit.Children,
                key => visit.Properties.Expand(block.Properties.GetValueOrDefault(key)),
                () => WeightsOf(visit));
        }

        var isCall = ActionCall.IsCall(block.Title);
        if (block.Children.Count > 0 || !(isCall || EditorBlocks.IsBuiltIn(block.Name)))
        {
            throw new BotArmyException(
                ErrorId.InvalidFile,
                $"the node type '{block.Name}' is unknown{(block.Children.Count > 0 ? " as a parent" : "")}. Use a "
                + "built-in node of the editor, a tree of this file, or an action titled like Actions.log_in().");
        }

        return EditorBlocks.IsLeaf(block.Name)
            ? EditorBlocks.Leaf(block.Name, name, isCall ? Call().Arguments : [])
            : Bind(Call(), name);

        ActionCall Call() => ActionCall.Parse(block.Title, visit.Properties);
    }

    private BtNode? Bind(ActionCall call, string? name)
    {
        var node = bind(call, name)
            ?? (call.Name.Split('.') is ["BotArmy", "Actions", var own] && EditorBlocks.IsLeaf(own)
                ? EditorBlocks.Leaf(own, name, call.Arguments)
                : null);
        if (node is null)
        {
            unknownActions.Add(name ?? call.Name);
        }

        return node;
    }

    private T? RecordingFaults<T>(Visit visit, Func<T?> make)
        where T : class
    {
        try
        {
            return make();
        }
        catch (BotArmyException fault)
        {
            faults.Add($"{Describe(visit.Block)} in '{visit.Tree.Title}': {fault.Message}");
            return null;
        }
    }

    private BotArmyException Cycle(EditorTree tree, EditorNode block)
    {
        string[] loop =
        [
            .. open.Reverse().SkipWhile(visit => !ReferenceEquals(visit.Block, block))
                .Where(visit => SubtreeOf(visit.Block) is not null).Select(visit => $"'{visit.Tree.Title}'"),
        ];
        return project.Fault(loop is []
            ? $"there is a cycle in '{tree.Title}': {Describe(block)} lies below itself."
            : $"its subtrees form a cycle: {string.Join(" uses ", [.. loop.Take(Listing.MostItems), loop[0]])}.");
    }

    private BotArmyException Refusal()
    {
        string[] unknown = unknownActions.Count == 0 ? [] :
        [
            $"Unknown actions: {string.Join(", ", unknownActions.Select(action => $"'{action}'"))}. "
            + "Give each to -Action, or define a function of its name.",
        ];
        string[] more = faults.Count > Listing.MostItems ? [$"And {faults.Count - Listing.MostItems} more."] : [];
        return project.Fault(
            string.Join("\n", [.. unknown, .. faults.Take(Listing.MostItems), .. more]),
            faults.Count == 0 ? ErrorId.NotFound : ErrorId.InvalidFile);
    }

    private sealed record Visit(EditorTree Tree, EditorNode Block, TreeProperties Properties)
    {
        public List<BtNode> Children { get; } = [];
    }
}
