using BotArmy.Engine.Bots;
using BotArmy.Engine.Load;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Trees.Branches;
using BotArmy.Engine.Trees.Leaves;
using BotArmy.Engine.Verdicts;

namespace BotArmy.Reporting.Live;

public class WatchingTests
{
    [Fact]
    public async Task A_census_is_exact_in_a_small_army_and_a_fair_sample_of_a_large_one()
    {
        var tree = new SequenceNode(null, [new WaitNode(null, 600)]);
        var plan = new RunPlan([new PlannedTree(tree), new PlannedTree(tree)], Seed: 1);
        var army =
            Army.Start("Test", plan, new LoadPlan(new LoadProfile(2000, [])), Criteria.Default, TimeProvider.System);
        var expected = new Dictionary<NodeKey, long> { [new(0, 1)] = 1000, [new(1, 1)] = 1000 };
        bool IsSettled() => Census.Take(army.Bots, army.BotCount).ToHashSet().SetEquals(expected);

        Assert.True(SpinWait.SpinUntil(IsSettled, TimeSpan.FromMinutes(1)));
        var sample = Census.Take(Enumerable.Repeat(army.Bots.ToList(), 100).SelectMany(bots => bots), 200_000);
        army.Stop();
        await army.Completion;

        Assert.Equal(200_000, sample.Values.Sum());
        Assert.InRange(sample[new(0, 1)], 90_000, 110_000);
    }

    [Theory]
    [InlineData(80, 24)]
    [InlineData(10, 3)]
    public async Task The_terminal_view_fits_its_screen_and_passes_on_no_escape(int width, int height)
    {
        var army = new ScriptedArmy(Samples.Result("\e[2JShop", points: 100));

        var lines = TerminalView.Draw(await army.GetResultAsync(), await army.GetStatusAsync(), width, height);

        Assert.Equal(height, lines.Length);
        Assert.All(lines, line => Assert.True(line.Length < width && !line.Any(char.IsControl), line));
    }

    [Fact]
    public async Task The_terminal_view_shows_the_recent_past_and_where_the_bots_are()
    {
        var army = new ScriptedArmy(Samples.Result());

        var lines = TerminalView.Draw(await army.GetResultAsync(), await army.GetStatusAsync(), 80, 24);

        Assert.Contains("Failed            2%  ·▄█", lines);
        Assert.Contains("Bots are at           Log in 10", lines);
    }
}
