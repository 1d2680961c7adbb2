using System.Collections.Immutable;
using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Solo;
using BotArmy.Plugins;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Engine.Tests.Bots;

public class BotTests
{
    private readonly TestRunner drill = new();

    [Fact]
    public async Task Continue_runs_the_same_action_again()
    {
        var runs = 0;
        var result = await drill.Solo(Plan(new Probe("a", _ => new(++runs < 3 ? Outcome.Continue : Outcome.Succeed))));
        Assert.Equal("a: Continue, a: Continue, a: Succeed", Steps(result));
    }

    [Fact]
    public async Task Done_ends_the_bot_well_at_once()
    {
        var result = await drill.Solo(Plan(Sequence(new DoneNode(null), Probe.Always("never"))), passes: 5);
        Assert.Equal((true, "Done: Done"), (result.Succeeded, Steps(result)));
    }

    [Fact]
    public async Task An_exception_ends_the_bot_with_its_message_and_the_path()
    {
        var bad = Probe.Doing("Pay", _ => throw new InvalidOperationException("No funds"));
        var result = await drill.Solo(Plan(new SequenceNode("Shop", [new AlwaysNode(null, [bad], true)])));
        Assert.Equal("No funds (in Shop > AlwaysSucceed > Pay)", result.Error);
    }

    [Fact]
    public async Task A_reserved_key_cannot_be_written()
    {
        var result = await drill.Solo(Plan(Probe.Doing("a", channel => channel.Bot.Context["ID"] = 1)));
        Assert.Contains("'ID' is reserved", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_time_out_cancels_a_request_and_the_bot_goes_on()
    {
        var tree = new SelectorNode(null, [new TimeoutNode(null, [Probe.Stalled("slow")], Seconds(1)), Probe.Always("next")]);
        var solo = new SoloRun(new Run(Plan(tree), drill.Time)) { Timeout = Durations.Longest };
        Assert.Equal("slow: Fail, next: Succeed", Steps(await drill.Finish(solo.RunAsync(CancellationToken.None))));
    }

    [Fact]
    public async Task The_outer_of_two_time_outs_wins_over_a_loop_between_them()
    {
        var inner = new RepeatUntilNode(null, [new TimeoutNode(null, [Wait(60)], Seconds(4))], success: true);
        var result = await drill.Solo(Plan(new TimeoutNode(null, [inner], Seconds(10))));
        Assert.Equal((BtOutcome.Fail, "Wait: Fail, Wait: Fail, Wait: Fail"), (result.Outcome, Steps(result)));
    }

    [Fact]
    public async Task A_timed_loop_ends_when_its_waits_add_up() =>
        Assert.Equal(4, (await drill.Solo(Plan(new RepeatForNode(null, [Wait(3)], Seconds(10))))).Trace.Count);

    [Fact]
    public async Task A_wait_is_drawn_afresh_between_its_bounds()
    {
        var times = new List<double>();
        var tree = Sequence(new WaitNode(null, 1, 2), Probe.Doing("a", channel => times.Add(channel.Now.TotalSeconds)));
        await drill.Solo(Plan(tree), passes: 50);
        var waits = times.Zip(times.Skip(1), (before, after) => after - before).ToList();
        Assert.All(waits, wait => Assert.InRange(wait, 1, 2));
        Assert.Equal(49, waits.Distinct().Count());
    }

    [Fact]
    public async Task A_pace_keeps_its_beat_and_catches_up_after_a_stall()
    {
        var starts = new List<double>();
        var work = new Probe("a", channel =>
        {
            starts.Add(channel.Now.TotalSeconds);
            return channel.SleepAsync(Seconds(starts.Count == 2 ? 25 : 1));
        });
        await drill.Solo(Plan(new PaceNode(null, [work], Seconds(10))), passes: 5);
        Assert.Equal([0, 10, 35, 36, 40], starts);
    }

    [Fact]
    public async Task A_bot_that_never_ends_is_stopped_at_the_time_out()
    {
        var solo = new SoloRun(new Run(Plan(new RepeatUntilNode(null, [Sequence()], success: false)), drill.Time))
        {
            Timeout = Seconds(1),
        };
        var result = await drill.Finish(solo.RunAsync(CancellationToken.None));
        Assert.StartsWith("Timed out", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Hooks_run_once_around_the_passes_also_after_a_death()
    {
        var plan = Plan(Sequence(Probe.Always("a"), Probe.Always("b", BtOutcome.Error, "Broke"))) with
        {
            Hooks = ImmutableDictionary<Phase, BtNode>.Empty
                .Add(Phase.OnStart, Probe.Always("in")).Add(Phase.OnStop, Probe.Always("out")),
        };
        Assert.Equal("in: Succeed, a: Succeed, b: Error, out: Succeed", Steps(await drill.Solo(plan, passes: 3)));
    }

    [Fact]
    public async Task A_failed_start_hook_is_an_error_and_the_tree_never_runs()
    {
        var hooks = ImmutableDictionary<Phase, BtNode>.Empty.Add(Phase.OnStart, Probe.Always("in", BtOutcome.Fail));
        var result = await drill.Solo(Plan(Probe.Always("a")) with { Hooks = hooks });
        Assert.Equal((BtOutcome.Error, "in: Fail"), (result.Outcome, Steps(result)));
    }

    private static string Steps(BtResult result) => string.Join(", ", result.Trace);
}
