using BotArmy.Core.Nodes;
using BotArmy.Engine.Armies;
using BotArmy.Engine.Load;
using BotArmy.Plugins;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Engine.Tests.Load;

public class FinishPassTests
{
    private readonly TestRunner runner = new();
    private int ordered;
    private int paid;
    private int loggedOut;

    [Theory]
    [InlineData(true, 4)]
    [InlineData(false, 0)]
    public async Task Bots_that_a_lower_count_or_a_stop_removes_first_complete_their_pass(bool finishPass, int expected)
    {
        var army = await StartOrders(Closed(4) with { FinishPass = finishPass }, Order(10));
        army.SetCount(2);
        army.Stop();
        var result = await runner.Finish(army.Completion);
        Assert.Equal((4, expected, 4, true), (ordered, paid, loggedOut, result.Passed));
    }

    [Fact]
    public async Task So_do_arrivals_at_a_stop()
    {
        var army = runner.Start(Plan(Order(10)), Arrivals(1, 1000) with { FinishPass = true });
        await runner.AdvanceUntil(() => ordered >= 2);
        army.Stop();
        await runner.Finish(army.Completion);
        Assert.Equal(ordered, paid);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_pass_that_outlasts_the_grace_period_is_cut_short_with_a_warning(bool runGoesOn)
    {
        var army = await StartOrders(Closed(4) with { FinishPass = true, GracePeriod = Seconds(5) }, Order(3600));
        if (runGoesOn)
        {
            army.SetCount(0);
            await runner.AdvanceUntil(() => army.BotCount == 0);
        }

        army.Stop();
        var result = await runner.Finish(army.Completion);
        Assert.Equal(0, paid);
        Assert.Contains(result.Warnings, warning => warning.Contains("Raise -GracePeriod", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_bot_that_waits_for_its_next_beat_ends_at_once()
    {
        var army = await StartOrders(
            Closed(4) with { FinishPass = true }, new PaceNode(null, [Order(0)], Seconds(3600)));
        await Until(() => paid == 4);
        army.Stop();
        Assert.Empty((await army.Completion.WaitAsync(Seconds(60))).Warnings);
    }

    private BtNode Order(double seconds) => Sequence(
        Probe.Doing("Order", _ => Interlocked.Increment(ref ordered)),
        Wait(seconds),
        Probe.Doing("Pay", _ => Interlocked.Increment(ref paid)));

    private async Task<LocalArmy> StartOrders(LoadPlan load, BtNode tree)
    {
        var plan = Plan(tree);
        var logOut = Probe.Doing("Log out", _ => Interlocked.Increment(ref loggedOut));
        var army = runner.Start(plan with { Hooks = plan.Hooks.Add(Phase.OnStop, logOut) }, load);
        await Until(() => ordered == 4);
        return army;
    }
}
