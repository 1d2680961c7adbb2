using BotArmy.Engine.Bots;
using BotArmy.Engine.Load;
using BotArmy.Features.Sharing;
using BotArmy.Features.Sharing.Leaves;
using BotArmy.Plugins;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Features.Tests.Sharing;

public sealed class SharedWaitTests
{
    private readonly LocalStore store = new();
    private static readonly DequeueNode Dequeue = new(null, new Template("jobs"), "Job");

    private readonly TestRunner drill = new();

    [Fact]
    public async Task A_waiting_bot_handles_its_mail()
    {
        var plan = Plan(new WaitForNode(null, new Template("go{{Id}}"))).With(new SharingOptions { Store = store });
        var (bot, life) = Start(plan);

        bot.Post(new Errand(() => store.SetAsync("GO0", true, default).AsTask(), Outcome.Succeed));

        Assert.Equal(BtOutcome.Succeed, await drill.Finish(life));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_item_that_reaches_a_bot_as_it_ends_stays_first_in_its_queue(bool byStop)
    {
        var plan = Plan(Dequeue).With(new SharingOptions { Store = store });
        var (bot, life) = Start(plan);

        bot.Post(new Errand(
            async () =>
            {
                await store.EnqueueAsync("jobs", "first", 0, default);
                await store.EnqueueAsync("jobs", "second", 0, default);
                if (byStop)
                {
                    bot.Stop();
                }
            },
            byStop ? Outcome.Succeed : Outcome.Done));

        await drill.Finish(life);
        var left = await store.PeekAsync("jobs", 9, default);
        Assert.Equal(["first", "second"], left.Select(item => item.Value));
    }

    [Fact]
    public async Task A_stop_ends_a_wait_at_a_barrier_with_no_failure()
    {
        var army = drill.Start(Plan(new BarrierNode(null, 5, Seconds(3600))), Closed(3));
        await Until(() => army.BotCount == 3);

        army.Stop();

        Assert.Empty((await drill.Finish(army.Completion)).Errors);
    }

    [Fact]
    public async Task Barriers_of_one_name_are_one_across_trees()
    {
        var result = await drill.Run(
            Plan(new BarrierNode("Meet", 2), new BarrierNode("meet", 2)), count: 2, iterations: 3);

        Assert.Equal(6, result.Steps.Sum(step => step.Count));
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("fewer"));
    }

    [Fact]
    public async Task The_last_arrivals_of_an_open_model_are_not_left_at_a_barrier()
    {
        var army = drill.Start(
            Plan(new BarrierNode("Meet", 3)), Arrivals(rate: 4, seconds: 1) with { GracePeriod = Durations.Longest });

        Assert.Equal(4, Assert.Single((await drill.Finish(army.Completion)).Steps).Count);
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(1.5, 6)]
    [InlineData(9, 2)]
    public void Bots_that_a_profile_will_not_bring_back_are_not_waited_for(double elapsed, double peak) =>
        Assert.Equal(peak, new LoadProfile(0, [new(Seconds(1), 10), new(Seconds(1), 2)]).PeakFrom(Seconds(elapsed)));

    /// <summary>Returns with the bot parked in its first wait.</summary>
    private (Bot, Task<BtOutcome>) Start(RunPlan plan)
    {
        var run = new Run(plan, drill.Time);
        var bot = new Bot(run, run.Trees[0], 0);
        return (bot, BotLifecycle.RunAsync(bot, 1));
    }

    private sealed class Errand(Func<Task> act, Outcome outcome) : Mail
    {
        public override string Name => "Errand";

        public override async ValueTask<Outcome> HandleAsync(IChannel channel)
        {
            await act();
            return outcome;
        }
    }
}
