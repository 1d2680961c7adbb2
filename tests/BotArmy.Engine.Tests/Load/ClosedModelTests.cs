using System.Collections.Concurrent;
using System.Collections.Immutable;
using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Engine.Load;
using BotArmy.Plugins;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Engine.Tests.Load;

public class ClosedModelTests
{
    private readonly TestRunner drill = new();

    [Fact]
    public async Task Each_bot_makes_its_passes_and_every_one_is_counted()
    {
        var result = await drill.Run(Plan(new SequenceNode("All", [Probe.Always("a"), Probe.Always("b", BtOutcome.Fail)])), 50, 200);
        Assert.Equal(
            [("All", 10_000L, 10_000L), ("a", 10_000, 0), ("b", 10_000, 10_000)],
            result.Steps.Select(step => (step.Name, step.Count, step.Failed)));
        Assert.Equal((true, 50, 10_000), (result.Passed, result.BotsStarted, result.Iteration.Count));
        Assert.Equal(20_000, result.Timeline.Sum(interval => interval.Actions.Count));
    }

    [Fact]
    public async Task A_bot_that_is_done_is_replaced_under_a_new_id()
    {
        var ids = new ConcurrentQueue<long>();
        var army = drill.Start(Plan(Sequence(Probe.Doing("a", channel => ids.Enqueue(channel.Bot.Id)), new DoneNode(null))), Closed(1));
        await Until(() => ids.Count >= 100);
        army.Stop();
        await army.Completion;
        Assert.Equal(Enumerable.Range(0, ids.Count).Select(id => (long)id), ids);
    }

    [Fact]
    public async Task Bots_that_keep_dying_are_replaced_ever_more_slowly()
    {
        var army = drill.Start(Plan(Probe.Always("a", BtOutcome.Error, "Broke")), Closed(1));
        await drill.AdvanceUntil(() => army.Result().BotsStarted >= 12);
        army.Stop();
        var result = await army.Completion;
        Assert.True(result.Duration > Seconds(20), $"Twelve bots in {result.Duration}");
        Assert.Equal((false, "Broke"), (result.Passed, Assert.Single(result.Errors).Message));
    }

    [Fact]
    public async Task With_no_replacement_the_army_ends_with_its_last_bot() =>
        Assert.Equal(5, (await drill.Start(Plan(new DoneNode(null)), Closed(5) with { NoReplace = true }).Completion).BotsStarted);

    [Fact]
    public async Task A_tree_with_no_action_warns_and_ends()
    {
        var result = await drill.Start(Plan(Sequence(Sequence())), Closed(50)).Completion;
        Assert.Equal(0, result.BotsStarted);
        Assert.Contains("New-BtAction", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_count_can_rise_fall_and_pause_and_the_mix_stays_exact()
    {
        var army = drill.Start(new RunPlan([new(Wait(1e6), 3), new(Wait(1e6), 1)], 1), Closed(4));
        foreach (var count in new[] { 40, 8, 0, 12 })
        {
            army.SetCount(count);
            await Until(() => army.BotCount == count && army.Bots.Count() == count);
            Assert.Equal(count / 4, army.Bots.Count(bot => bot.Tree.Index == 1));
        }

        army.Stop();
        Assert.True((await army.Completion).Passed);
    }

    [Fact]
    public async Task Stages_bring_bots_in_and_take_them_out()
    {
        var profile = new LoadProfile(0, [new(Seconds(10), 10), new(Seconds(1e5), 10), new(Seconds(1e6), 0)]);
        var army = drill.Start(Plan(Wait(1e7)), new LoadPlan(profile));
        await drill.AdvanceUntil(() => army.BotCount == 10);
        Assert.True(army.Elapsed > Seconds(9));
        await drill.AdvanceUntil(() => army.BotCount == 0, step: 1e4);
        Assert.Equal(10, army.Result().BotsStarted);
        army.Stop();
    }

    [Fact]
    public async Task A_stop_lets_an_action_finish_and_starts_no_other()
    {
        var (entered, reply) = (false, new TaskCompletionSource<Outcome>());
        var slow = new Probe("slow", _ =>
        {
            entered = true;
            return new(reply.Task);
        });
        var army = drill.Start(Plan(Sequence(slow, Probe.Always("next"))), Closed(1));
        await Until(() => entered);
        army.Stop();
        await Until(() => army.Bots.All(bot => bot.IsStopping));
        reply.SetResult(Outcome.Succeed);
        Assert.Equal([("slow", 1L)], (await army.Completion).Steps.Select(step => (step.Name, step.Succeeded)));
    }

    [Fact]
    public async Task A_request_that_outlasts_the_grace_period_is_cancelled_and_counts_as_failed()
    {
        var entered = false;
        var army = drill.Start(Plan(Probe.Stalled("slow", () => entered = true)), Closed(1));
        await Until(() => entered);
        army.Stop(TimeSpan.Zero);
        var result = await army.Completion;
        Assert.Equal((false, 1), (result.Passed, result.Requests.Failed));
        Assert.Contains("grace period", Assert.Single(result.Errors).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_stop_returns_even_if_a_bot_ignores_it()
    {
        var entered = false;
        var deaf = new Probe("deaf", _ =>
        {
            entered = true;
            return new(new TaskCompletionSource<Outcome>().Task);
        });
        var army = drill.Start(Plan(deaf), Closed(1));
        await Until(() => entered);
        army.Stop();
        Assert.Contains((await drill.Finish(army.Completion)).Warnings, text => text.Contains("left behind", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_bot_draws_the_same_in_an_army_and_alone()
    {
        var draws = new ConcurrentDictionary<long, string>();
        BtNode Note(string name) => Probe.Doing(name, channel => draws.AddOrUpdate(channel.Bot.Id, name, (_, text) => text + name));
        var plan = Plan(new RandomNode(null, [Note("a"), Note("b")], null));
        await drill.Run(plan, 20, 64);
        Assert.Equal(20, draws.Values.Distinct().Count());
        Assert.Equal(draws[13], string.Concat((await drill.Solo(plan, 13, 64)).Trace.Select(entry => entry.Name)));
    }

    [Fact]
    public async Task A_failed_setup_starts_no_bot_and_teardown_still_runs()
    {
        var hooks = ImmutableDictionary<Phase, BtNode>.Empty
            .Add(Phase.Setup, Probe.Always("Seed", BtOutcome.Error, "No database")).Add(Phase.Teardown, Probe.Always("Clean"));
        var result = await drill.Run(Plan(Probe.Always("a")) with { Hooks = hooks }, 5, 1, Thresholds("errors < 100"));
        Assert.Equal(0, result.BotsStarted);
        Assert.Contains("-Setup failed: No database", result.Reasons);
        Assert.Equal(["Setup", "Teardown"], result.HookSteps.Select(step => step.Hook));
        Assert.Empty(result.Steps);
    }

    [Fact]
    public async Task Endless_names_and_messages_stay_bounded_and_are_all_counted()
    {
        var next = 0;
        var result = await drill.Run(
            Plan(Probe.Doing("a", channel => channel.Meter.Record(
                $"GET /{++next}", BotStepKind.Request, Outcome.Fail($"Fault {next}"), Seconds(1)))),
            1,
            5000);
        Assert.Equal((5000, 5000), (result.Requests.Failed, result.Errors.Sum(error => error.Count)));
        Assert.InRange(result.Steps.Count, 1000, 2001);
        Assert.InRange(result.Errors.Count, 100, 251);
    }

    [Fact]
    public async Task Coverage_names_the_nodes_that_no_bot_reached()
    {
        var tree = new SelectorNode("Top", [Probe.Always("a"), new SequenceNode("Else", [Probe.Always("b")])]);
        var coverage = (await drill.Run(Plan(tree), 2, 1)).Coverage;
        Assert.Equal(["Top > Else", "Top > Else > b"], coverage.Unreached.Select(node => node.Path));
        Assert.Equal(50, coverage.Percent);
    }
}
