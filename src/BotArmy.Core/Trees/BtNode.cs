using BotArmy.Core.Trees;

namespace BotArmy;

/// <summary>A node of a behaviour tree, and the tree below it. It never changes, so any number of bots share it.</summary>
public abstract class BtNode
{
    internal const int MostNodes = 1_000_000;

    private CompiledTree? compiled;

    private protected BtNode(string kind, string? name, IEnumerable<BtNode> children)
    {
        Kind = kind;
        GivenName = string.IsNullOrWhiteSpace(name) ? null : name;
        Adopt(children);
    }

    /// <summary>What the node does. For a built-in node, the noun of its cmdlet without "Bt".</summary>
    public string Kind { get; }

    /// <summary>The name that the node was given, or else one that describes it.</summary>
    public string Name => GivenName ?? DefaultName;

    public ReadOnlyCollection<BtNode> Children { get; private set; } = [];

    /// <summary>Null if the node was given no name.</summary>
    protected internal string? GivenName { get; private set; }

    /// <summary>The number of nodes in this tree. A node used in two places counts twice.</summary>
    internal int Size { get; private set; }

    /// <summary>The name of a node that was given none.</summary>
    protected internal virtual string DefaultName => Kind;

    /// <summary>The settings in a few words, for drawings.</summary>
    protected internal virtual string Detail => "";

    /// <summary>
    /// The node as data, apart from its name and children: the arguments that would make it again, by the names of its
    /// cmdlet's parameters. A value is plain data or a script; null means "not given".
    /// </summary>
    protected internal virtual IReadOnlyDictionary<string, object?> Settings =>
        ReadOnlyDictionary<string, object?>.Empty;

    internal CompiledTree Compiled => compiled ??= new CompiledTree(this);

    /// <summary>Starts stepping through the tree by hand. No action is run.</summary>
    public BtCursor Start() => Start(RandomStream.NewSeed());

    /// <summary>Starts stepping through the tree by hand, with random choices that the seed fixes.</summary>
    public BtCursor Start(long seed) => new(this, seed);

    public override string ToString() => Name;

    /// <summary>A copy with another name and other children.</summary>
    protected internal virtual BtNode With(string? name, IEnumerable<BtNode> children)
    {
        var copy = (BtNode)MemberwiseClone();
        copy.compiled = null;
        copy.GivenName = name;
        copy.Adopt(children);
        return copy;
    }

    private void Adopt(IEnumerable<BtNode> children)
    {
        Children = [.. children];
        var size = 1 + Children.Sum(child => (long)child.Size);
        Size = size <= MostNodes
            ? (int)size
            : throw new BotArmyException(
                ErrorId.LimitExceeded,
                $"'{GivenName ?? Kind}' would make a tree of {size} nodes; the limit is {MostNodes}. "
                + "Use New-BtRepeat or a feed in place of copies.");
    }
}
