using BotArmy.Tests;

namespace BotArmy.Formats.Tests.Graphs;

public sealed class DrawingTests
{
    [Fact]
    public void Dot_keeps_text_as_text_and_shows_mixed_direction() => Assert.Equal(
        """
        digraph G {
          "end" [label="say \"<b>\"\n\\N", shape="box"];
          "b";
          "end" -> "b" [label="2", weight="2"];
          "b" -> "b" [dir="none"];
        }

        """,
        Draw(GraphFormat.Dot));

    [Fact]
    public void Mermaid_keeps_text_as_text_and_shows_mixed_direction() => Assert.Equal(
        """
        flowchart LR
          n0["say #34;#60;b#62;#34;<br>#92;N"]
          n1["b"]
          n0 -->|"2"| n1
          n1 --- n1

        """,
        Draw(GraphFormat.Mermaid));

    private static string Draw(GraphFormat format)
    {
        var graph = Sketch.Graph("end>b:2 b-b");
        graph.AddNode("end", Sketch.Record(("shape", "box"), ("Label", "say \"<b>\"\n\\N")));
        return GraphFile.ToText(graph, new() { Format = format });
    }
}
