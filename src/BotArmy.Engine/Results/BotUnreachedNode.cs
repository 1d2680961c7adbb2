using BotArmy.Engine.Metrics;

namespace BotArmy;

/// <summary>A node that no bot came to.</summary>
public sealed class BotUnreachedNode
{
    private readonly RecordedTree tree;
    private readonly int node;

    internal BotUnreachedNode(RecordedTree tree, int node)
    {
        this.tree = tree;
        this.node = node;
    }

    public string Name => tree.Outline.Nodes[node].Name;

    public string Kind => tree.Outline.Nodes[node].Kind;

    public string Path => tree.Outline.PathOf(node);

    public override string ToString() => Name;
}
