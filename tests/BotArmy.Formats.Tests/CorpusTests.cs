using System.Text.Json.Nodes;
using BotArmy.Tests;

namespace BotArmy.Formats.Tests;

public sealed class CorpusTests
{
    [CorpusFact]
    public void Every_graph_has_its_counts_and_keeps_them_through_both_formats() =>
        Assert.All(Expected("graphml/").Concat(Expected("gdf/")), row =>
        {
            var graph = GraphFile.Read(Corpus.PathOf(row[0]));
            var direction = row[3] == "-" ? "-" : graph.Direction.ToString().ToLowerInvariant();
            Assert.Equal((row[1], row[2], row[3]), ($"{graph.NodeCount}", $"{graph.EdgeCount}", direction));
            foreach (var format in new[] { GraphFormat.GraphML, GraphFormat.Gdf })
            {
                var back = GraphFile.Parse(GraphFile.ToText(graph, new() { Format = format }));
                Assert.Equal((graph.NodeCount, Sketch.Of(graph)), (back.NodeCount, Sketch.Of(back)));
                Assert.Equal(graph.Edges.Select(edge => edge.Id), back.Edges.Select(edge => edge.Id));
            }
        });

    [CorpusFact]
    public void Labels_defaults_and_odd_numbers_are_read()
    {
        var yEd = GraphFile.Read(Corpus.PathOf("graphml/yed-nested-groups.graphml"));
        Assert.Equal("Ivrea", yEd["n0"].Attribute("label"));
        Assert.All(yEd.Nodes, node => Assert.NotNull(node.Attribute("label")));
        var multi = GraphFile.Read(Corpus.PathOf("graphml/generated-networkx-multi.graphml"));
        Assert.Equal([0.5, double.PositiveInfinity, double.NaN, 1], multi.Edges.Select(edge => edge.Weight));
        Assert.Equal(("@{note=; active=true}", "sample"), ($"{multi["b"].Data}", multi.Data["name"]));
        var defaults = GraphFile.Read(Corpus.PathOf("gdf/gdfpop-double-quotes-defaults.gdf"));
        Assert.Equal(("a>b:100 b-c:300 c-a:100", false), (Sketch.Of(defaults), defaults["b"].Attribute("visible")));
    }

    [CorpusFact]
    public void Every_hierarchy_has_its_counts_and_keeps_its_parents_and_data() => Assert.All(Expected("atuin/"), row =>
    {
        var tree = HierarchyFile.Read(Corpus.PathOf(row[0]));
        Assert.Equal((row[1], row[2]), ($"{tree.Count}", $"{tree.Nodes.Count(node => node.Depth > 1)}"));
        var written = JsonNode.Parse(HierarchyFile.ToText(tree));
        foreach (var (id, record) in JsonNode.Parse(File.ReadAllText(Corpus.PathOf(row[0]))).AsObject())
        {
            Assert.True(JsonNode.DeepEquals(record, written[id]), id);
        }
    });

    private static List<string[]> Expected(string folder)
    {
        var rows = File.ReadLines(Corpus.PathOf("expected.tsv")).Select(line => line.Split('\t'))
            .Where(row => row[0].StartsWith(folder, StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(rows);
        return rows;
    }
}
