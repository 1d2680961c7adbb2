using BotArmy.Core.Trees;

namespace BotArmy.Features.Editing;

/// <summary>Makes a graph of a tree, for the writers of Mermaid and DOT.</summary>
public static class TreeDiagram
{
    public static Graph Of(BtNode root)
    {
        var (tree, graph) = (root.Compiled, new Graph());
        graph.Data["ordering"] = "out";
        for (var place = 0; place < tree.Count; place++)
        {
            var (node, parent) = (tree[place].Node, tree[place].Parent);
            var about = $"{(node.GivenName is null ? "" : node.Kind)} {node.Detail}".Trim();
            graph.AddNode(IdOf(place), new Dictionary<string, string>
            {
                ["label"] = about.Length == 0 ? node.Name : $"{node.Name}\n{about}",
                ["shape"] = node is Leaf ? "ellipse" : "box",
            });
            if (parent != CompiledTree.None)
            {
                graph.AddEdge(IdOf(parent), IdOf(place), data: CaptionOf(tree[parent].Node, tree[place].Position));
            }
        }

        return graph;
    }

    private static string IdOf(int place) => string.Create(CultureInfo.InvariantCulture, $"n{place}");

    /// <summary>Children that run in order are numbered, since a layout may shuffle them.</summary>
    private static string? CaptionOf(BtNode parent, int position) => parent switch
    {
        RandomNode random => random.ShareOf(position),
        IFixedChildren branch => branch.CaptionOf(position),
        { Children.Count: > 1 } => (position + 1).ToString(CultureInfo.InvariantCulture),
        _ => null,
    };
}
