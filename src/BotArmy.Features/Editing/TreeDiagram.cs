using BotArmy.Core.Trees;

namespace BotArmy.Features.Editing;

/// <summary>Makes a graph of a tree, for the writers of Mermaid and DOT.</summary>
public static class TreeDiagram
{
    public static Graph Of(BtNode root)
    {
        var tree = root.Compiled;
        var graph = new Graph();
        graph.Data["ordering"] = "out";
        for (var index = 0; index < tree.Count; index++)
        {
            var node = tree[index].Node;
            var parent = tree[index].Parent;
            var about = $"{(node.GivenName is null ? "" : node.Kind)} {node.Detail}".Trim();
            graph.AddNode(IdOf(index), new Dictionary<string, string>
            {
                ["label"] = about.Length == 0 ? node.Name : $"{node.Name}\n{about}",
                ["shape"] = node is Leaf ? "ellipse" : "box",
            });
            if (parent != CompiledTree.None)
            {
                graph.AddEdge(IdOf(parent), IdOf(index), data: CaptionOf(tree[parent].Node, tree[index].Position));
            }
        }

        return graph;
    }

    private static string IdOf(int index) => string.Create(CultureInfo.InvariantCulture, $"n{index}");

    /// <summary>Children that run in order are numbered, since a layout may shuffle them.</summary>
    private static string? CaptionOf(BtNode parent, int position) => parent switch
    {
        RandomNode random => random.ShareOf(position),
        IFixedChildren branch => branch.CaptionOf(position),
        { Children.Count: > 1 } => (position + 1).ToString(CultureInfo.InvariantCulture),
        _ => null,
    };
}
