using BotArmy.Core.Nodes;
using BotArmy.Engine.Load;
using BotArmy.Engine.Results;
using BotArmy.Engine.Verdicts;
using BotArmy.Plugins;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Engine.Tests.Verdicts;

public class ShortfallTests
{
    private readonly TestRunner runner = new();

    [Fact]
    public async Task A_run_fails_if_no_bot_started_or_none_came_to_an_action()
    {
        Assert.Equal(["Nothing was tested: no bot started"], (await RunFor(Plan(Wait(1)), Closed(0))).Reasons);
        Assert.Equal(
            ["Nothing was tested: no bot came to an action of the tree"],
            (await runner.Run(Plan(new RepeatCountNode(null, [Wait(1)], 0)), 1, 2)).Reasons);
    }

    [Theory]
    [InlineData(0, "Nothing was tested to its end: 3 bots waited in 'Ready' until the run ended, and none got past it")]
    [InlineData(1, null)]
    [InlineData(3, null)]
    public async Task Bots_that_all_wait_for_what_never_comes_fail_and_bots_that_think_do_not(
        int admitted, string? reason)
    {
        var came = 0;
        var gate = new Probe("Ready", channel =>
        {
            Interlocked.Increment(ref came);
            return channel.WaitAsync(Clock.Never, Outcome.Succeed, () => channel.Bot.Id < admitted);
        });
        var army = runner.Start(Plan(Sequence(Probe.Always("Log in"), gate, Wait(3600))), Closed(3));
        await Until(() => came == 3);
        army.Stop();
        Assert.Equal(reason, (await runner.Finish(army.Completion)).Reasons.SingleOrDefault());
    }

    [Theory]
    [InlineData(0, "Timed out", false, false)]
    [InlineData(0, null, true, false)]
    [InlineData(50, "Timed out", true, true)]
    [InlineData(99, "Timed out", true, false)]
    public async Task Failures_with_a_cause_fail_a_run_in_which_no_pass_succeeded_and_else_draw_a_warning(
        int goodPasses, string? cause, bool passed, bool warns)
    {
        var step = new Probe(
            "Poll", channel => new(channel.Bot.Pass <= goodPasses ? Outcome.Succeed : Outcome.Fail(cause)));
        var result = await runner.Run(Plan(step), 1, 100);
        Assert.Equal((passed, warns), (
            result.Passed, result.Warnings.Any(each => each.Contains("'Poll'", StringComparison.Ordinal))));
    }

    [Fact]
    public async Task One_tree_of_a_mix_can_fail_it_and_one_without_a_bot_draws_a_warning()
    {
        var plan = Plan(Probe.Always("Well"), Probe.Always("Ill", BtOutcome.Fail, "Timed out"));
        Assert.StartsWith(
            "No pass of 'Ill'", Assert.Single((await runner.Run(plan, 2, 2)).Reasons), StringComparison.Ordinal);
        Assert.StartsWith("The tree 'Ill' got no bot", Assert.Single(
            (await runner.Run(plan, 1, 2)).Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false, "a: count > 0", true)]
    [InlineData(true, "a: count > 0", false)]
    [InlineData(true, "errors <= 9", true)]
    [InlineData(true, "errors <= 90%", true)]
    [InlineData(true, "errors < 90%", false)]
    [InlineData(true, "errors < 9 over 2s", false)]
    [InlineData(true, "errors <= 9 over 2s", true)]
    public async Task Deaths_in_the_warm_up_count_if_the_bots_never_come_back(
        bool noReplace, string threshold, bool passed)
    {
        var tree = Sequence(
            new Probe("a", channel => new(channel.Bot.Id < 9 ? Outcome.Error("Cold") : Outcome.Succeed)), Wait(0.1));
        var criteria = Thresholds(threshold) with { WarmUp = Seconds(3) };
        var army = runner.Start(Plan(tree), Closed(10) with { NoReplace = noReplace }, criteria);
        await Until(() => army.Result().Errors is [{ Count: 9 }]);
        await runner.AdvanceUntil(() => army.Result().Timeline.Count > 8);
        army.Stop();
        var result = await runner.Finish(army.Completion);

        var unjudged = result.Record with { Verdict = new Verdict([], []) };
        Assert.Equal(
            (passed, passed), (result.Passed, RunVerdict.Extend(unjudged, criteria.Thresholds).Reasons.Count == 0));
    }

    private Task<BotResult> RunFor(RunPlan plan, LoadPlan load) =>
        runner.Finish(runner.Start(plan, load with { Duration = Seconds(2) }).Completion);
}
