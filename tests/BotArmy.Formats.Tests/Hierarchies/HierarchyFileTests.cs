using System.Text.Json.Nodes;
using BotArmy.Tests;

namespace BotArmy.Formats.Tests.Hierarchies;

public sealed class HierarchyFileTests
{
    [Fact]
    public void Indices_only_sort_and_are_written_from_0()
    {
        var tree = HierarchyFile.Parse("""
            {"e":{"parent":"a"},"d":{"index":50},"b":{"index":7},"c":{"index":7,"id":"other"},"a":{"index":-3}}
            """);
        Assert.Equal("a a/e b c d", Sketch.Of(tree));
        Assert.Equal(3, (int)JsonNode.Parse(HierarchyFile.ToText(tree))["d"]["index"]);
    }

    [Fact]
    public void Data_names_and_unknown_fields_survive()
    {
        const string Text = """
            {"":{"id":"","parent":null,"index":0,"name":"N","color":["red"],
            "data":{"k":1,"K":2.5,"big":12345678901234567890123,"when":"2026-01-02T03:04:05Z","none":null}}}
            """;
        Assert.True(JsonNode.DeepEquals(
            JsonNode.Parse(Text), JsonNode.Parse(HierarchyFile.ToText(HierarchyFile.Parse(Text)))));
    }

    [Fact]
    public void The_deepest_data_that_is_accepted_can_be_read_back()
    {
        var node = Sketch.Tree("a")["a"];
        while (node.TrySetData(new[] { node.Data }))
        {
        }

        Assert.Equal(
            64, HierarchyFile.ToText(HierarchyFile.Parse(HierarchyFile.ToText(node.Hierarchy))).Count(c => c == '['));
    }

    [Fact]
    public void A_file_whose_code_page_is_a_guess_draws_a_warning()
    {
        using var folder = new ScratchFolder();
        var warnings = new List<string>();
        Assert.True(HierarchyFile.Read(folder.Save("a", """{"é":{}}"""u8.ToArray()), warnings.Add).HasNode("é"));
        Assert.Empty(warnings);
        Assert.True(HierarchyFile.Read(folder.Save("b", [.. "{\""u8, 0xE9, .. "\":{}}"u8]), warnings.Add).HasNode("é"));
        Assert.Contains("Windows-1252", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("""{"a":{"parent":"x"}}""", "'a' needs 'x'")]
    [InlineData("""{"c":{"parent":"a"},"a":{"parent":"b"},"b":{"parent":"a"}}""", "cycle of parents: 'a', 'b'.")]
    [InlineData("""{"a":{"parent":"a"}}""", "cycle of parents: 'a'.")]
    [InlineData("""{"a":{},"a":{}}""", "'a' is there twice")]
    [InlineData("""{"a":5}""", "'a' is not a node")]
    [InlineData("""{"a":{"index":"first"}}""", "index of 'a'")]
    [InlineData("""{"a":{"data":"\ud800"}}""", "surrogate")]
    [InlineData("", "is empty")]
    [InlineData("[]", "not one JSON object")]
    [InlineData("{\n\"a\":", "line 2")]
    public void A_file_that_is_no_tree_is_refused_with_the_cause(string text, string words) =>
        Assert.Contains(words, Assert.Throws<StructureFileException>(() => HierarchyFile.Parse(text)).Message);
}
