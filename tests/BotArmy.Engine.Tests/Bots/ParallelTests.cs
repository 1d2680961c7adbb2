using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Solo;
using BotArmy.Plugins;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Engine.Tests.Bots;

public sealed class ParallelTests
{
    private readonly TestRunner runner = new();
    private readonly List<string> events = [];

    [Theory]
    [InlineData(6, "+a +b +c -b -c -a next"), InlineData(2, "+a +b -b +c -c -a next")]
    [InlineData(1, "+a -a +b -b +c -c next")]
    public async Task Children_run_together_up_to_the_limit_and_all_are_waited_for(int limit, string expected)
    {
        await RunAsync(new ParallelNode(null, [Work("a", 90), Work("b", 10), Work("c", 30)], limit), Mark("next"));

        Assert.Equal(expected, string.Join(' ', events));
    }

    [Fact]
    public async Task A_failure_lets_the_others_end_and_is_named_as_the_cause()
    {
        var result = await RunAsync(Together(Probe.Always("Bad", BtOutcome.Fail, "why"), Work("a", 1)), Mark("next"));

        Assert.Equal(["+a", "-a"], events);
        Assert.StartsWith("'Bad' failed: why", result.Error);
    }

    [Fact]
    public async Task Two_errors_kill_one_bot()
    {
        var gate = new TaskCompletionSource();
        var late = new Probe("Late", async channel =>
        {
            await channel.AwaitIOAsync(new ValueTask(gate.Task));
            return Outcome.Error("second");
        });
        var early = new Probe("Early", _ => new(gate.TrySetResult() ? Outcome.Error("first") : default));

        var result = await runner.Run(Plan(Together(late, early, Mark("never"))), 1, 1);

        Assert.Equal(("1 bot died of an error", 2), (result.Reasons[0], result.Errors.Count));
        Assert.Empty(events);
    }

    [Fact]
    public async Task A_time_out_around_it_ends_every_child_even_one_that_would_go_on()
    {
        var stubborn = new SelectorNode(null, [Probe.Stalled("Slow"), Mark("never")]);
        var timeout = new TimeoutNode(null, [Together(stubborn, Together(Wait(3600)))], Seconds(5));

        var result = await RunAsync(new SelectorNode(null, [timeout, Mark("after")]));

        Assert.Equal(["after"], events);
        Assert.StartsWith("Timed out", result.Trace.Single(entry => entry.Name == "Slow").Message);
    }

    [Fact]
    public async Task A_stop_ends_the_waits_of_the_children_and_is_no_failure()
    {
        var army = runner.Start(Plan(Together(Sequence(Mark("in"), Wait(3600)), Wait(3600))), Closed(1));
        await Until(() => events.Count > 0);

        army.Stop();
        var result = await army.Completion.WaitAsync(Seconds(60));

        Assert.Empty(result.Errors);
        Assert.Equal(["in"], events);
    }

    [Fact]
    public async Task A_child_draws_anew_in_each_pass_and_the_same_with_the_same_seed()
    {
        var plan = Plan(Together(Probe.Doing("Draw", channel => events.Add($"{channel.Draws.NextBits()}"))));

        await runner.Solo(plan, passes: 3);
        await runner.Solo(plan, passes: 3);

        Assert.Equal(3, events.Distinct().Count());
        Assert.Equal(events[..3], events[3..]);
    }

    [Fact]
    public async Task Skipped_waits_count_as_the_longest_of_them()
    {
        TimeSpan now = default;

        await runner.Solo(
            Plan(Sequence(Together(Wait(3), Wait(5)), Probe.Doing("Look", channel => now = channel.Now))));

        Assert.Equal(Seconds(5), now);
    }

    [Fact]
    public async Task Mail_is_handled_while_the_children_run()
    {
        var mail = new Note(_ => new(Outcome.Done));

        var result =
            await RunAsync(Together(Sequence(Probe.Doing("Post", channel => channel.Bot.Post(mail)), Wait(1e6))));

        Assert.Equal(BtOutcome.Done, result.Outcome);
    }

    private static ParallelNode Together(params BtNode[] children) => new(null, children);

    private Probe Mark(string text) => Probe.Doing(text, _ => events.Add(text));

    private BtNode Work(string name, double seconds) => Sequence(Mark($"+{name}"), Wait(seconds), Mark($"-{name}"));

    private Task<BtResult> RunAsync(params BtNode[] steps) => runner.Finish(
        new SoloRun(new Run(Plan(Sequence(steps)), runner.Time)) { Timeout = Seconds(1e5) }.RunAsync(default));
}
