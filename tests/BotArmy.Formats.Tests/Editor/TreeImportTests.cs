using System.Text.Json;
using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Features.Editing;
using BotArmy.Formats.Editor;
using BotArmy.Plugins;
using BotArmy.Tests;

namespace BotArmy.Formats.Tests.Editor;

public class TreeImportTests
{
    [CorpusFact]
    public void EveryCorpusFileHasItsExpectedCounts()
    {
        var rows = File.ReadLines(Corpus.PathOf("expected.tsv")).Select(line => line.Split('\t'))
            .Where(row => row[0].StartsWith("bteditor/", StringComparison.Ordinal)).ToArray();
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var nodes = Read(row[0]).Trees.SelectMany(tree => tree.Nodes.Values).ToArray();
            Assert.Equal($"{row[1]} {row[2]}", $"{nodes.Length} {nodes.Sum(node => node.Children.Count)}");
        });
    }

    [CorpusFact]
    public void SubtreesOfTheSampleGetTheirProperties()
    {
        var tree = Build(Read("bteditor/bot_army-bt_sample.json"));
        Assert.Equal(33 - 2 + (2 * 4), tree.Size);
        Assert.Equal(
            ["B.test(1, 999, 999)", "B.test(111, 222, 333)"],
            tree.Children.Where(child => child.Name == "Tree B").Select(subtree => subtree.Children[2].Name));
        Assert.Equal([1.0, 1, 10], tree.Compiled.Nodes.OfType<RandomNode>().Last().Weights!);
        Assert.Equal("5 times", tree.Children[3].Detail);
        Assert.Equal("A.with_args(2, \"given\")", tree.Children[3].Children[0].Name);
    }

    [CorpusFact]
    public void StockNodesAreRefusedByName() => Assert.Contains(
        "'MemSequence' is unknown", Refusal(Read("bteditor/behavior3java-tree.json")).Message);

    [Fact]
    public void ASubtreeCycleIsRefusedWithItsTrees() => Assert.Contains(
        "'t1' uses 't2' uses 't1'", Refusal(Chain(3, next: level => level == 2 ? 1 : level + 1)).Message);

    [Fact]
    public void SubtreesThatDoubleAtEachLevelAreRefused() =>
        Assert.Equal(ErrorId.LimitExceeded, Refusal(Chain(60, uses: 2)).Id);

    [Fact]
    public void APropertyThatDoublesAtEachLevelIsRefused() =>
        Assert.Contains("characters long", Refusal(Chain(60, passed: "{{x}}{{x}}")).Message);

    [Fact]
    public void NoDepthOverflowsTheStack()
    {
        var tree = Build(Chain(10_000));
        var edit = new TreeEdit(tree);
        edit.Replace(NodeLocations.AllIn(tree).Last(), _ => new DoneNode("Deepest"));
        var again = Build(new EditorProject(new ProjectExport(edit.Apply(), "Root").ToText(Assert.Fail), "text"));
        Assert.Equal((10_001, "Deepest"), (again.Size, again.Compiled.Nodes.Last().Name));
    }

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("{\n nope", "line 2")]
    [InlineData("[]", "not from the behaviour tree editor")]
    [InlineData("""{"trees": []}""", "no tree")]
    [InlineData("""{"nodes": {"a": 1}}""", "has no \"name\"")]
    [InlineData("""{"root": null, "nodes": {}}""", "Connect a node")]
    [InlineData("""{"root": "a", "nodes": {}}""", "does not have")]
    [InlineData("""{"root": "a", "nodes": {"a": {"name": "negate"}}}""", "no child")]
    [InlineData("""{"root": "a", "nodes": {"a": {"name": "negate", "child": "a"}}}""", "below itself")]
    [InlineData("""{"root": "a", "nodes": {"a": {"name": "wait", "title": "wait(-1)"}}}""", "must lie between")]
    public void ABrokenFileIsRefusedWithItsCause(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<BotArmyException>(() => Build(new EditorProject(json, "text"))).Message);

    private static EditorProject Read(string file) => new(File.ReadAllText(Corpus.PathOf(file)), file);

    private static BotArmyException Refusal(EditorProject project) =>
        Assert.Throws<BotArmyException>(() => Build(project));

    /// <summary>Each action becomes a leaf that is named by its call.</summary>
    [Fact]
    public void Custom_nodes_are_declared_once_each_in_order_and_come_back()
    {
        var paced = new PaceNode(null, [new DoneNode(null)], TimeSpan.FromSeconds(2));
        var tree = new TimeoutNode(null, [paced, paced], TimeSpan.FromSeconds(5));
        var json = new ProjectExport(tree, "Root").ToText(_ => { });
        using var document = JsonDocument.Parse(json);
        var declared = document.RootElement.GetProperty("data").GetProperty("custom_nodes").EnumerateArray();

        Assert.Equal(["pace", "timeout"], declared.Select(node => node.GetProperty("name").GetString()));
        Assert.Equal(TimeSpan.FromSeconds(5), Build(new EditorProject(json, "text")).Settings["After"]);
    }

    [Fact]
    public void An_unknown_title_is_answered_with_the_titles_that_there_are() => Assert.EndsWith(
        "Give -Tree one of 't0', 't1'.", Assert.Throws<BotArmyException>(() => Chain(2).Find("t2")).Message);

    private static BtNode Build(EditorProject project) =>
        new TreeImport(
            project, new Dictionary<string, object?> { ["x"] = "given" }, (call, _) => new DoneNode(call.ToString()))
            .Build(null);

    /// <summary>Trees that each use the next, until one is done.</summary>
    private static EditorProject Chain(int levels, int uses = 1, string passed = "", Func<int, int>? next = null)
    {
        var trees = Enumerable.Range(0, levels).Select(level => new
        {
            id = $"t{level}",
            title = $"t{level}",
            root = "a",
            nodes = new
            {
                a = new { name = "sequence", children = Enumerable.Repeat("b", uses) },
                b = new
                {
                    name = (next?.Invoke(level) ?? level + 1) is var used && used < levels ? $"t{used}" : "done",
                    properties = new { x = passed },
                },
            },
        });
        return new(JsonSerializer.Serialize(new { selectedTree = "t0", trees }), "text");
    }
}
