using System.Globalization;
using BotArmy.Plugins;

namespace BotArmy.Tests;

/// <summary>Graphs and hierarchies as short texts, so that a test shows its input and its result at a glance.</summary>
internal static class Sketch
{
    /// <summary>"a>b:5 b-c d" is a directed edge of weight 5, an undirected one of weight 1, and a lone node.</summary>
    public static Graph Graph(string sketch, bool multi = false)
    {
        var graph = new Graph(undirected: sketch.Contains('-') && !sketch.Contains('>'), multi);
        foreach (var word in sketch.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = word.Split(':');
            var ends = parts[0].Split('>', '-');
            graph.AddNode(ends[0]);
            if (ends.Length > 1)
            {
                var weight = double.Parse(parts.ElementAtOrDefault(1) ?? "1", CultureInfo.InvariantCulture);
                graph.AddEdge(ends[0], ends[1], weight, directed: word.Contains('>'));
            }
        }

        return graph;
    }

    public static string Of(Graph graph) => Of(graph.Edges);

    public static string Of(IEnumerable<GraphEdge> edges) => string.Join(' ', edges.Select(edge =>
        $"{edge.From}{(edge.IsDirected ? '>' : '-')}{edge.To}"
        + (edge.Weight == 1 ? "" : ":" + UserValue.Text(edge.Weight))));

    /// <summary>"a a/b c" is two nodes under the implicit root, and b under a.</summary>
    public static Hierarchy Tree(string sketch)
    {
        var tree = new Hierarchy();
        foreach (var path in sketch.Split(' ').Select(word => word.Split('/')))
        {
            (path.Length == 1 ? tree.Root : tree[path[0]]).CreateChild(path[^1]);
        }

        return tree;
    }

    public static string Of(Hierarchy tree) =>
        string.Join(' ', tree.Nodes.Select(node => node.Parent?.Id is null ? $"{node}" : $"{node.Parent}/{node}"));

    public static string Of(IEnumerable<HierarchyNode> nodes) => string.Join(' ', nodes);

    public static OrderedDictionary<string, object> Record(params (string Name, object Value)[] fields) =>
        new(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));

    public static object Attribute(this GraphNode node, string name) => ((AttributeMap)node.Data)[name];

    public static object Attribute(this GraphEdge edge, string name) => ((AttributeMap)edge.Data)[name];

    public static (Graph Graph, List<string> Warnings) Parse(string text)
    {
        var warnings = new List<string>();
        return (GraphFile.Parse(text, new() { OnWarning = warnings.Add }), warnings);
    }
}
