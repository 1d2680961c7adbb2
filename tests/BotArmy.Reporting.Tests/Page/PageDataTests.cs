using System.Text.Json.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Reporting.Page;

namespace BotArmy.Reporting.Tests.Page;

public class PageDataTests
{
    [Fact]
    public void Five_hundred_steps_and_a_full_timeline_make_a_small_page()
    {
        var result = Samples.Result(
            steps: [.. Enumerable.Range(0, 500).Select(step => $"Step {step}")], points: 360);

        Assert.InRange(PageData.Of(result).Length, 1, 350_000);
    }

    [Fact]
    public void A_distribution_holds_every_sample()
    {
        var step = JsonNode.Parse(PageData.Of(Samples.Result()))["summary"]["steps"][0];

        Assert.Equal(
            (1, 100, 100),
            ((double)step["binsFrom"], (double)step["binsTo"], step["bins"].AsArray().Sum(bin => (long)bin)));
    }

    [Fact]
    public void A_branch_sums_the_runs_below_it_but_only_steps_count_toward_its_latency()
    {
        var run = Samples.Result().Record;
        run.Totals.Nodes[new NodeKey(0, 3)] = new VisitStats(50, 50, 1e9);

        var root = JsonNode.Parse(PageData.Of(ResultAccess.ToResult(run)))["trees"][0]["nodes"][0];

        Assert.Equal((250, 5, 50.5), ((long)root["runs"], (long)root["failed"], (double)root["mean"]));
    }

    [Fact]
    public void Of_a_huge_tree_the_top_is_sent_with_the_figures_of_the_whole()
    {
        var run = Samples.Result().Record;
        NodeOutline[] nodes =
        [
            .. Enumerable.Range(0, 5000).Select(index => new NodeOutline("N", "Sequence", "", index - 1)),
            new("Last", "Action", "", 0),
        ];
        run = run with { Trees = [new("Deep", 1, new TreeOutline(nodes))] };
        run.Totals.Nodes[new NodeKey(0, 4999)] = new VisitStats(7, 0, 0);

        var tree = JsonNode.Parse(PageData.Of(ResultAccess.ToResult(run)))["trees"][0];

        Assert.Equal((2000, 5001, 5000), (tree["nodes"].AsArray().Count, (int)tree["size"], (int)tree["reached"]));
        Assert.Equal((7, "Last"), ((long)tree["nodes"][1998]["runs"], (string)tree["nodes"][1999]["name"]));
    }
}
