using System.Diagnostics.CodeAnalysis;

namespace BotArmy.Core.Trees;

/// <summary>A tree as one flat array in depth-first order: the root is 0, and a node's subtree follows it.</summary>
public sealed class CompiledTree
{
    public const int None = -1;

    private readonly Entry[] entries;
    private TreeOutline? outline;

    public CompiledTree(BtNode root)
    {
        entries = new Entry[root.Size];
        entries[0] = new Entry { Node = root, Parent = None, Timeout = None };
        var firstFreeSlot = new int[entries.Length];
        for (var index = 0; index < entries.Length; index++)
        {
            ref var entry = ref entries[index];
            var slot = firstFreeSlot[index];
            entry.Branch = entry.Node as IBranch;
            entry.State = entry.Branch?.State ?? StateUse.None;
            entry.StateSlot = entry.State == StateUse.WhileActive ? slot++ : None;
            entry.MarkSlot = entry is { Branch: not null, Node.GivenName: not null } ? slot++ : None;
            SlotCount = Math.Max(SlotCount, slot);
            PlaceChildren(index);
            foreach (var child in entry.Children)
            {
                firstFreeSlot[child] = slot;
            }
        }

        foreach (ref var entry in entries.AsSpan())
        {
            entry.StateSlot = entry.State == StateUse.Always ? SlotCount++ : entry.StateSlot;
        }
    }

    public int Count => entries.Length;

    /// <summary>How many numbers a cursor needs to hold the state of this tree.</summary>
    public int SlotCount { get; }

    public IEnumerable<BtNode> Nodes => entries.Select(entry => entry.Node);

    public TreeOutline Outline => outline ??= new TreeOutline(
        [.. entries.Select(entry => new NodeOutline(entry.Node.Name, entry.Node.Kind, entry.Node.Detail, entry.Parent))]);

    public ref readonly Entry this[int index] => ref entries[index];

    private void PlaceChildren(int parent)
    {
        var node = entries[parent].Node;
        var timeout = node switch { TimeoutNode => parent, not IBranch => None, _ => entries[parent].Timeout };
        int[] children = node.Children.Count == 0 ? [] : new int[node.Children.Count];
        for (int position = 0, index = parent + 1; position < children.Length; position++)
        {
            var child = node.Children[position];
            entries[index] = new Entry { Node = child, Parent = parent, Position = position, Timeout = timeout };
            children[position] = index;
            index += child.Size;
        }

        entries[parent].Children = children;
    }

    [SuppressMessage("Design", "CA1051", Justification = "A cursor reads these at every move.")]
    public struct Entry
    {
        public BtNode Node;
        public IBranch? Branch;
        public int[] Children;
        public int Parent;
        public int Position;
        public StateUse State;
        public int StateSlot;

        /// <summary>Where a named branch keeps the time of its entry.</summary>
        public int MarkSlot;

        /// <summary>The nearest <see cref="TimeoutNode"/> above.</summary>
        public int Timeout;
    }
}
