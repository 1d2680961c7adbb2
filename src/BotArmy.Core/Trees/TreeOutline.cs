namespace BotArmy.Core.Trees;

/// <summary>The shape of a tree as plain data, in the order of its <see cref="CompiledTree"/>. A result keeps one.</summary>
public sealed class TreeOutline(IReadOnlyList<NodeOutline> nodes)
{
    public const string Separator = " > ";

    private const int MostPathParts = 50;

    private string[]? labels;

    public IReadOnlyList<NodeOutline> Nodes => nodes;

    /// <summary>The names from the root down to a node. Siblings of one name are numbered: "Wait[2]".</summary>
    public string PathOf(int node)
    {
        labels ??= Label();
        var parts = new Stack<string>();
        for (; node >= 0 && parts.Count < MostPathParts; node = nodes[node].Parent)
        {
            parts.Push(labels[node]);
        }

        return (node >= 0 ? "..." + Separator : "") + string.Join(Separator, parts);
    }

    private string[] Label()
    {
        var result = new string[nodes.Count];
        foreach (var namesakes in nodes.Index().GroupBy(node => (node.Item.Parent, node.Item.Name)))
        {
            var numbered = namesakes.Skip(1).Any();
            foreach (var (number, (index, node)) in namesakes.Index())
            {
                result[index] = numbered ? $"{node.Name}[{number + 1}]" : node.Name;
            }
        }

        return result;
    }
}
