using BotArmy.Tests;

namespace BotArmy.Formats.Tests.Graphs;

public sealed class GdfTests
{
    private const string People = """
        nodedef>name VARCHAR,label VARCHAR,age VARCHAR
        1,Alice,30
        edgedef>node1 VARCHAR,node2 VARCHAR,directed BOOLEAN,weight VARCHAR
        1,2,true,
        """;

    [Fact]
    public void Plain_data_is_written_as_labels_and_weights()
    {
        var graph = new Graph();
        graph.AddNode("1", "Alice");
        graph.AddNode("2", "Bob");
        graph.AddEdge("1", "2", 5);
        Assert.Equal(
            "nodedef>name VARCHAR,label VARCHAR\n1,Alice\n2,Bob\n"
            + "edgedef>node1 VARCHAR,node2 VARCHAR,directed BOOLEAN,weight DOUBLE\n1,2,true,5\n",
            Gdf(graph));
        graph.AddEdge("1", "2", data: "friend");
        Assert.Contains("1,2,true,friend", Gdf(graph));
    }

    [Fact]
    public void Mappers_choose_the_columns_of_a_file()
    {
        using var folder = new ScratchFolder();
        var graph = new Graph();
        graph.AddEdge("1", "2", data: new { Relation = "friend" }, nodeData: new { Name = "Alice", Age = 30 });
        GraphFile.Write(
            graph, folder.PathOf("a.gdf"), new() { EdgeMapper = _ => Sketch.Record(("weight", "10"), ("type", "x")) });
        Assert.Contains("1,Alice,30\n", File.ReadAllText(folder.PathOf("a.gdf")));
        Assert.Equal("1>2:10", Sketch.Of(GraphFile.Read(folder.PathOf("a.gdf"))));
    }

    [Fact]
    public void An_end_with_no_row_is_created_and_a_weight_may_be_typed_as_text()
    {
        var graph = GraphFile.Parse(People + "10");
        Assert.Equal(("Alice", 2, "1>2:10"), (graph["1"].Attribute("label"), graph.NodeCount, Sketch.Of(graph)));
    }

    [Fact]
    public void A_weight_that_is_no_number_is_kept_for_mappers_and_for_writing()
    {
        var graph = GraphFile.Parse(
            People + "strong", new() { NodeMapper = data => data["age"], EdgeMapper = data => data["weight"] });
        Assert.Equal(["30", null], graph.Nodes.Select(node => node.Data));
        Assert.Equal(("strong", 1.0), (graph.Edges[0].Data, graph.Edges[0].Weight));
        Assert.Contains("1,2,true,strong", Gdf(GraphFile.Parse(People + "strong")));
    }

    [Theory]
    [InlineData("\"x,y\"", "x,y")]
    [InlineData("'x,y'", "x,y")]
    [InlineData("'p 'q' r'", "p 'q' r")]
    [InlineData("\"say \"\"hi\"\"\"", "say \"hi\"")]
    [InlineData("\"say \"hi\"\"", "say \"hi\"")]
    [InlineData("\"x\\\",y\"", "x\",y")]
    [InlineData(" \"x,y\" ", "x,y")]
    [InlineData("\"open", "\"open")]
    [InlineData("'tis", "'tis")]
    [InlineData("\"C:\\dir\\\"", "C:\\dir\\")]
    [InlineData("it's", "it's")]
    [InlineData("NULL", null)]
    public void No_way_of_quoting_shifts_the_next_field(string field, string? value)
    {
        var node = GraphFile.Parse($"nodedef>name,x,y\na,{field},c")["a"];
        Assert.Equal((value, "c"), (node.Attribute("x"), node.Attribute("y")));
    }

    [Theory]
    [InlineData(
        "# by hand\n\nNODEDEF> name, size DECIMAL(10,2) default 2.5\n\n#a\n# note\n#b,\nEdgedef>node2,node1\nb,#b")]
    [InlineData("nodedef>name;size DOUBLE;;\r\n#b;2,5;;\r\n;;;\r\nedgedef>node1;node2;;\r\n#b;b;;\r\n")]
    [InlineData("\"nodedef>name\"\t\"size DOUBLE\"\n\"#b\"\t\"2.5\"\n\"edgedef>node1\"\t\"node2\"\n\"#b\"\t\"b\"")]
    public void Files_from_people_and_spreadsheets_read_alike(string text)
    {
        var (graph, warnings) = Sketch.Parse(text);
        Assert.Equal(("#b-b", 2, 2.5), (Sketch.Of(graph), graph.NodeCount, graph["#b"].Attribute("size")));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("nodedef>name\na,extra", "more values")]
    [InlineData("nodedef>name,x\n,1", "no name")]
    [InlineData("nodedef>name\nedgedef>node1,node2\na", "lacks one of its ends")]
    [InlineData("nodedef>name,x,x", "repeated")]
    [InlineData("nodedef>name,born DATE", "'DATE'")]
    [InlineData("My graph\nnodedef>name", "before 'nodedef>'")]
    public void What_is_dropped_draws_a_warning(string text, string words) =>
        Assert.Contains(words, Assert.Single(Sketch.Parse(text).Warnings));

    [Fact]
    public void A_line_break_is_a_warning_in_a_value_and_an_error_in_an_id()
    {
        var graph = new Graph();
        var warnings = new List<string>();
        graph.AddNode("a", "two\nlines");
        Assert.Contains(
            "a,two lines\n", GraphFile.ToText(graph, new() { Format = GraphFormat.Gdf, OnWarning = warnings.Add }));
        Assert.Single(warnings);
        Assert.Throws<InvalidStructureDataException>(() => Gdf(Sketch.Graph("a\nb")));
    }

    private static string Gdf(Graph graph) => GraphFile.ToText(graph, new() { Format = GraphFormat.Gdf });
}
