using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Engine.Armies;
using BotArmy.Engine.Load;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Verdicts;
using BotArmy.Plugins;

namespace BotArmy.Engine.Tests.Armies;

public class BotPositionsTests
{
    [Fact]
    public async Task A_count_is_exact_in_a_small_army_and_a_fair_sample_of_a_large_one()
    {
        var tree = new SequenceNode(null, [new WaitNode(null, 600)]);
        var plan = new RunPlan([new PlannedTree(tree), new PlannedTree(tree)], Seed: 1);
        var army =
            LocalArmy.Start(
                "Test", plan, new LoadPlan(new LoadProfile(2000, [])), Criteria.Default, TimeProvider.System);
        var expected = new Dictionary<NodeKey, long> { [new(0, 1)] = 1000, [new(1, 1)] = 1000 };
        bool IsSettled() => BotPositions.Take(army.Bots, army.BotCount).ToHashSet().SetEquals(expected);

        Assert.True(SpinWait.SpinUntil(IsSettled, TimeSpan.FromMinutes(1)));
        var sample = BotPositions.Take(Enumerable.Repeat(army.Bots.ToList(), 100).SelectMany(bots => bots), 200_000);
        army.Stop();
        await army.Completion;

        Assert.Equal(200_000, sample.Values.Sum());
        Assert.InRange(sample[new(0, 1)], 90_000, 110_000);
    }
}
