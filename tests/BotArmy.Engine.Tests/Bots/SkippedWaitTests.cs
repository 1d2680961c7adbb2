using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Plugins;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Engine.Tests.Bots;

public class SkippedWaitTests
{
    private static readonly double[] Waited = [0, 5, 10];

    private readonly List<double> starts = [];

    [Theory]
    [InlineData("HTTP 503", new double[] { 0, 5, 10 })]
    [InlineData(null, new double[] { 0, 0, 0 })]
    public async Task A_bot_takes_the_wait_that_a_failure_with_a_cause_cut_off(string? cause, double[] expected) =>
        Assert.Equal(expected, await Starts(
            Sequence(Sequence(Failing(cause), Probe.Always("b")), Sequence(Wait(5)), Wait(60)), 3));

    [Fact]
    public async Task So_it_does_in_a_loop_inside_its_pass() =>
        Assert.Equal(Waited, await Starts(new RepeatCountNode(null, [Failing(), Wait(5)], 3), 1));

    [Fact]
    public async Task It_does_not_wait_twice_or_for_a_way_that_it_gave_up()
    {
        Assert.Equal(Waited, await Starts(Sequence(Wait(5), Failing()), 3));
        Assert.Equal(Waited, await Starts(Sequence(new AlwaysNode(null, [Failing()], true), Wait(5)), 3));
        Assert.Equal(
            new double[3], await Starts(new SelectorNode(null, [Sequence(Failing(), Wait(5)), Probe.Always("b")]), 3));
    }

    [Fact]
    public async Task The_wait_uses_up_no_time_limit_of_the_next_pass()
    {
        var result = await new TestRunner().Solo(
            Plan(Sequence(new TimeoutNode(null, [Failing()], Seconds(1)), Wait(5))), passes: 3);
        Assert.Equal(["HTTP 503", "HTTP 503", "HTTP 503"], result.Trace.Select(step => step.Message));
    }

    [Fact]
    public async Task The_wait_leaves_the_later_draws_as_they_were()
    {
        async Task<string[]> Choices(string? cause) =>
        [
            .. (await new TestRunner().Solo(
                Plan(Sequence(
                    new RandomNode(null, [Probe.Always("a"), Probe.Always("b")], null),
                    Failing(cause),
                    new WaitNode(null, 1, 9))),
                passes: 20)).Trace.Select(step => step.Name),
        ];

        Assert.Equal(await Choices(null), await Choices("HTTP 503"));
    }

    private Probe Failing(string? cause = "HTTP 503") => new("Fetch", channel =>
    {
        starts.Add(channel.Now.TotalSeconds);
        return new(Outcome.Fail(cause));
    });

    private async Task<double[]> Starts(BtNode tree, int passes)
    {
        starts.Clear();
        await new TestRunner().Solo(Plan(tree), passes: passes);
        return [.. starts.Select(start => start - starts[0])];
    }
}
