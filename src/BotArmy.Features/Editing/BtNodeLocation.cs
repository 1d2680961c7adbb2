using BotArmy.Core.Trees;

namespace BotArmy;

/// <summary>A node at one place in a tree. The same node may stand in several. It converts to its node.</summary>
public sealed class BtNodeLocation
{
    internal BtNodeLocation(BtNode tree, int index)
    {
        Tree = tree;
        Index = index;
    }

    public string Name => Node.Name;

    public string Kind => Node.Kind;

    /// <summary>The names from the root down, as in traces and errors.</summary>
    public string Path => Tree.Compiled.Outline.PathOf(Index);

    public BtNode Node => Tree.Compiled[Index].Node;

    /// <summary>Null at the root.</summary>
    public BtNodeLocation? Parent => Index == 0 ? null : new(Tree, Tree.Compiled[Index].Parent);

    public ReadOnlyCollection<BtNodeLocation> Children =>
        [.. Tree.Compiled[Index].Children.Select(child => new BtNodeLocation(Tree, child))];

    /// <summary>The root of the tree that was searched.</summary>
    public BtNode Tree { get; }

    internal int Index { get; }

    public static implicit operator BtNode(BtNodeLocation location) => location.Node;

    public override string ToString() => Path;

    /// <summary>Whether the other is this place or lies below it.</summary>
    internal bool Contains(BtNodeLocation other) => other.Index >= Index && other.Index < Index + Node.Size;
}
