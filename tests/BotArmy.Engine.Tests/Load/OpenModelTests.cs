using BotArmy.Core.Nodes;
using BotArmy.Plugins;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Engine.Tests.Load;

public class OpenModelTests
{
    private readonly TestRunner drill = new();

    [Fact]
    public async Task Eight_a_second_for_ten_seconds_is_exactly_eighty_whole_passes()
    {
        var load = Arrivals(8, 10) with { GracePeriod = Durations.Longest };
        var result = await drill.Finish(drill.Start(Plan(Sequence(Wait(3), Probe.Always("a"))), load).Completion);
        Assert.Equal((80, 80, 80, 8), (result.BotsStarted, result.Iteration.Count, result.Steps[0].Count, result.Steps[0].Rate));
    }

    [Fact]
    public async Task An_arrival_with_no_room_is_dropped_and_the_result_says_so()
    {
        var load = Arrivals(10, 2) with { MaxBots = 5, GracePeriod = TimeSpan.Zero };
        var result = await drill.Finish(drill.Start(Plan(Wait(1e6)), load, Thresholds("dropped < 1%")).Completion);
        Assert.Equal((5, 15, 75), (result.BotsStarted, result.Dropped, result.Thresholds[0].Actual));
        Assert.Contains(result.Warnings, warning => warning.Contains("-MaxBots", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_stalled_generator_shows_in_the_iteration_times()
    {
        var army = drill.Start(Plan(Probe.Always("a")), Arrivals(100, 1));
        await Until(() => army.Result().Iteration.Count == 1);
        drill.Time.Advance(Seconds(1));
        await Until(() => army.Result().Iteration.Count == 100, () => drill.Time.Advance(TimeSpan.FromTicks(100)));
        var result = await army.Completion;
        Assert.InRange(result.Iteration.P90, 880, 2000);
    }

    [Fact]
    public async Task A_stall_of_a_paced_bot_counts_against_every_pass_that_it_delayed()
    {
        var work = new Probe("a", channel => channel.SleepAsync(Seconds(channel.Bot.Pass == 10 ? 1 : 0)));
        var result = await drill.Run(Plan(new PaceNode("Beat", [work], Seconds(0.05))) with { SkipWait = true }, 1, 100);
        Assert.Equal((0, 1000), (result.Iteration.P50, result.Iteration.Max));
        Assert.Equal(500, result.Iteration.P90, tolerance: 2);
    }

    [Fact]
    public async Task Poisson_arrivals_vary_around_the_rate_and_follow_the_seed()
    {
        async Task<long> Arrived(long seed) => (await drill.Finish(
            drill.Start(Plan(Probe.Always("a")) with { Seed = seed }, Arrivals(1000, 1) with { Poisson = true }).Completion)).BotsStarted;

        long[] counts = [await Arrived(1), await Arrived(1), await Arrived(2)];
        Assert.All(counts, count => Assert.InRange(count, 880, 1120));
        Assert.True(counts[0] == counts[1] && counts[0] != counts[2]);
    }

    [Fact]
    public async Task Weighted_trees_get_exact_shares_and_are_reported_apart()
    {
        var plan = new RunPlan([new(Probe.Always("a"), 7), new(Probe.Always("b"), 3)], 1);
        var load = Arrivals(100, 1) with { GracePeriod = Durations.Longest };
        var result = await drill.Finish(drill.Start(plan, load).Completion);
        Assert.Equal([("a", 70L), ("b", 30L)], result.Trees.Select(tree => (tree.Name, tree.Steps.Single().Count)));
    }
}
