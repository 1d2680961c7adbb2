using System.Net;
using System.Net.Sockets;
using System.Text;
using BotArmy.Tests;

namespace BotArmy.Formats.Tests.Graphs;

public sealed class GraphMLTests
{
    private static readonly Person Alice = new("Alice", 30, 0.5f);

    [Fact]
    public void Plain_data_is_written_as_labels()
    {
        var graph = new Graph();
        graph.AddNode("1", "Alice");
        graph.AddEdge("1", "2", 5);
        Assert.Equal(
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <key id="label" for="node" attr.name="label" attr.type="string" />
              <key id="weight" for="edge" attr.name="weight" attr.type="double" />
              <graph id="G" edgedefault="directed">
                <node id="1">
                  <data key="label">Alice</data>
                </node>
                <node id="2" />
                <edge source="1" target="2">
                  <data key="weight">5</data>
                </edge>
              </graph>
            </graphml>

            """,
            GraphFile.ToText(graph));
    }

    [Fact]
    public void A_file_carries_labels_there_and_back()
    {
        using var folder = new ScratchFolder();
        var graph = new Graph();
        graph.AddEdge("1", "2", data: "friend", nodeData: "Alice");
        GraphFile.Write(graph, folder.PathOf("graph.graphml"));
        var back = GraphFile.Read(folder.PathOf("graph.graphml"));
        Assert.Equal(("Alice", "friend"), (back["1"].Attribute("label"), back.Edges[0].Attribute("label")));
    }

    [Fact]
    public void Mappers_turn_objects_into_typed_attributes_and_back()
    {
        using var folder = new ScratchFolder();
        var graph = new Graph();
        var path = folder.PathOf("people.graphml");
        graph.AddEdge("1", "2", data: (8, "friend"), nodeData: Alice);
        GraphFile.Write(graph, path, new()
        {
            NodeMapper = node =>
                node.Data is Person p ? Sketch.Record(("name", p.Name), ("age", p.Age), ("score", p.Score)) : null,
            EdgeMapper = edge =>
                edge.Data is (int weight, string type) ? Sketch.Record(("weight", weight), ("type", type)) : null,
        });
        Assert.Contains("""attr.name="age" attr.type="int" """, File.ReadAllText(path));
        Assert.Contains("""attr.name="score" attr.type="float" """, File.ReadAllText(path));
        var back = GraphFile.Read(path, new()
        {
            NodeMapper = data => new Person((string)data["name"], (int)data["age"], (float)(double)data["score"]),
            EdgeMapper = data => (data["type"], data["weight"]),
        });
        Assert.Equal((Alice, 8.0), (back["1"].Data, back.Edges[0].Weight));
        Assert.Equal(((object)"friend", (object)8.0), back.Edges[0].Data);
    }

    [Fact]
    public void What_xml_cannot_hold_draws_a_warning()
    {
        var graph = new Graph();
        var warnings = new List<string>();
        graph.AddNode("a", Sketch.Record(("bell", "\a"), ("list", new[] { 1, 2 })));
        var back = GraphFile.Parse(GraphFile.ToText(graph, new() { OnWarning = warnings.Add }));
        Assert.Equal(
            ("\uFFFD", "[1,2]", 2), (back["a"].Attribute("bell"), back["a"].Attribute("list"), warnings.Count));
        Assert.Throws<InvalidStructureDataException>(() => GraphFile.ToText(Sketch.Graph("\a")));
    }

    [Fact]
    public void Keys_are_found_by_id_and_scope_and_give_their_defaults()
    {
        var (graph, warnings) = Sketch.Parse(Document("""
            <key id="k" for="node" attr.name="on" attr.type="boolean"><default>True</default></key>
            <key id="k" for="edge" attr.name="Weight" attr.type="integer"><default>4</default></key>
            <key id="n" attr.name="note"><default>none</default></key>
            <edge source="a" target="b"/>
                <node id="a"><data key="k"> 0 </data><data key="n">x<![CDATA[<y>]]>z</data></node>
            <edge source="b" target="a" directed="0"><data key="k">7</data></edge>
            """));
        Assert.Equal(["@{on=false; note=x<y>z}", "@{on=true; note=none}"], graph.Nodes.Select(node => $"{node.Data}"));
        Assert.Equal(("a>b:4 b-a:7", "none"), (Sketch.Of(graph), graph.Edges[0].Attribute("note")));
        Assert.Equal(GraphDirection.Mixed, graph.Direction);
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_label_drawn_in_yEd_is_that_of_the_active_look()
    {
        var (graph, _) = Sketch.Parse(Document("""
            <node id="g" xmlns:y="y"><data key="d"><y:Proxy><y:Realizers active="1">
              <y:GroupNode><y:NodeLabel>open</y:NodeLabel></y:GroupNode>
              <y:GroupNode><y:NodeLabel hasText="false"/><y:NodeLabel>shut<y:LabelModel/> </y:NodeLabel></y:GroupNode>
              </y:Realizers></y:Proxy></data>
              <graph edgedefault="undirected"><edge source="g::0" target="g">
                <data key="e"><y:PolyLineEdge><y:EdgeLabel>go</y:EdgeLabel></y:PolyLineEdge></data></edge></graph>
            </node>
            """));
        Assert.Equal(("shut", "go"), (graph["g"].Attribute("label"), graph.Edges[0].Attribute("label")));
        Assert.Equal("g::0-g", Sketch.Of(graph));
    }

    [Theory]
    [InlineData(
        """<hyperedge><endpoint node="a"/></hyperedge><hyperedge/>""",
        "<hyperedge> element was dropped (line 1, and 1 more)")]
    [InlineData("""<node id="a"><port name="p"/></node>""", "<port>")]
    [InlineData("""<edge source="a" target="b" sourceport="p"/>""", "sourceport")]
    [InlineData("""<node id="a"/><node id="a"/>""", "declared again")]
    [InlineData("""<edge id="e" source="a" target="b"/><edge id="e" source="a" target="b"/>""", "repeats the id")]
    [InlineData("""</graph><graph>""", "first graph")]
    [InlineData("""<node id="a"><graph/></node>""", "flattened")]
    [InlineData("""<key id="k" attr.type="int"/><data key="k">many</data>""", "'many'")]
    [InlineData("""<key id="k" attr.type="liststring"/>""", "liststring")]
    [InlineData("""<data key="k">1</data>""", "No key 'k'")]
    public void What_is_dropped_or_changed_draws_one_warning(string content, string words) =>
        Assert.Contains(words, Assert.Single(Sketch.Parse(Document(content)).Warnings));

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("digraph {}", "neither GraphML")]
    [InlineData("<gexf/>", "<gexf>")]
    [InlineData("<graphml/>", "no <graph>")]
    [InlineData("\n\n<graphml><graph><node/></graph></graphml>", "line 3 has no id")]
    [InlineData("<graphml><graph><edge source='a'/></graph></graphml>", "lacks a source or a target")]
    [InlineData("<graphml><graph><node id='a'>", "Unexpected end")]
    [InlineData("<!DOCTYPE g [<!ENTITY e 'x'>]><graphml><graph><node id='&e;'/></graph></graphml>", "entity")]
    public void A_broken_document_is_refused_with_the_cause(string text, string words) =>
        Assert.Contains(words, Assert.Throws<StructureFileException>(() => GraphFile.Parse(text)).Message);

    [Fact]
    public void A_remote_dtd_is_not_fetched()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var graph = GraphFile.Parse(
            $"<!DOCTYPE graphml SYSTEM 'http://{listener.LocalEndpoint}/g.dtd'>" + Document("<node id='a'/>"));
        Assert.Equal((1, false), (graph.NodeCount, listener.Pending()));
    }

    [Fact]
    public void A_declared_code_page_is_followed()
    {
        using var folder = new ScratchFolder();
        var text = "<?xml version='1.0' encoding='windows-1251'?>" + Document("<node id='ключ'/>");
        var path = folder.Save("a.graphml", CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes(text));
        Assert.True(GraphFile.Read(path).HasNode("ключ"));
    }

    [Fact]
    public void No_depth_of_nesting_overflows_the_stack()
    {
        var levels = Enumerable.Range(0, 20_000).ToList();
        var content = string.Concat(
            levels.Select(i => $"<node id='{i}'><graph>").Concat(levels.Select(_ => "</graph></node>")));
        Assert.Equal(levels.Count, GraphFile.Parse(Document(content)).NodeCount);
    }

    private static string Document(string content) =>
        $"<graphml><graph edgedefault='directed'>{content}</graph></graphml>";

    private sealed record Person(string Name, int Age, float Score);
}
