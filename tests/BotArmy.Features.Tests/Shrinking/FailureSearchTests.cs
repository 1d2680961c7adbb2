using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Solo;
using BotArmy.Features.Shrinking;
using BotArmy.Plugins;
using BotArmy.Tests;
using Microsoft.Extensions.Time.Testing;

namespace BotArmy.Features.Tests.Shrinking;

public sealed class FailureSearchTests
{
    private readonly FakeEditor editor = new();
    private readonly FakeTimeProvider time = new();

    [Theory]
    [InlineData("flat")]
    [InlineData("nested")]
    [InlineData("repeated")]
    [InlineData("chances")]
    [InlineData("uneven")]
    public void A_walk_of_a_hundred_steps_or_more_shrinks_to_the_three_that_matter(string shape)
    {
        var tree = editor.Tree(shape);
        var failures = Enumerable.Range(1, 30)
            .Select(seed => Search(tree, editor.Reset, seed * 1000).Find())
            .Where(failure => failure.OriginalSteps >= 100).Take(5).ToList();

        Assert.Equal(5, failures.Count);
        Assert.All(failures, failure =>
        {
            Assert.Equal(FakeEditor.Trigger, Tools(failure.Trace));
            Assert.True(failure.IsMinimal);

            editor.Reset();
            var control = new SoloControl { Script = [.. failure.Choices.Select(option => new Choice(option))] };
            var replay = Run(tree, new SearchAttempt(Seed: 1, control, SkipWait: true, TestRunner.Seconds(60)));
            Assert.Equal(BtOutcome.Error, replay.Outcome);
            Assert.Equal(failure.Trace.Select(step => step.Name), replay.Trace.Select(step => step.Name));
        });
    }

    [Fact]
    public void Shrinking_does_not_slip_into_a_shorter_walk_that_dies_of_something_else()
    {
        var fetch = new Probe(
            "Fetch", channel => new(Outcome.Fail(channel.Bot.Context["User"] is null ? "HTTP 401" : "HTTP 500")));
        var logIn = Probe.Doing("Log in", channel => channel.Bot.Context["User"] = "ann");
        var tree = new RandomNode(
            null, [logIn, new SelectorNode(null, [fetch, new ErrorNode(null, new Template("Broke"))])], [20, 1]);

        Assert.Equal(["Log in", "Fetch", "Error"], Search(tree).Find().Trace.Select(step => step.Name));
    }

    [Fact]
    public void A_child_of_no_weight_is_never_forced()
    {
        var death = Probe.Always("Die", BtOutcome.Error, "Boom");
        var tree = new RandomNode(null, [death, TestRunner.Sequence(Probe.Always("First"), death)], [0, 1]);

        Assert.Equal([1], Search(tree).Find().Choices);
    }

    [Fact]
    public void A_failure_says_where_and_why_the_bot_died()
    {
        var failure = Search(TestRunner.Sequence(Probe.Always("Die", BtOutcome.Error, "Boom"))).Find();

        Assert.Equal("Die: Boom", failure.ToString());
        Assert.Equal("Sequence > Die", failure.Path);
    }

    [Fact]
    public void Passes_that_draw_nothing_are_counted_in_the_choices()
    {
        var tree = new Probe("Leak", channel => new(channel.Bot.Pass == 4 ? Outcome.Error("Full") : Outcome.Succeed));

        var failure = Search(tree).Find();

        Assert.Equal([0, 0, 0, 0], failure.Choices);
        Assert.Equal(4, failure.Trace.Count);
    }

    [Fact]
    public void A_failure_that_does_not_repeat_is_returned_whole_with_a_warning()
    {
        var calls = 0;
        var search = Search(new Probe("Once", _ => new(++calls == 9 ? Outcome.Error("Flake") : Outcome.Succeed)));

        var failure = search.Find();

        Assert.Equal((9, false), (failure.Trace.Count, failure.IsMinimal));
        Assert.Contains("-Reset", Assert.Single(search.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_time_out_ends_shrinking_with_the_best_walk_so_far()
    {
        var search = Search(editor.Tree("flat"), () =>
        {
            editor.Reset();
            time.Advance(FailureSearch.DefaultTimeout / 5);
        });

        var failure = search.Find();

        Assert.Equal((5, false, "undo"), (failure.Tries, failure.IsMinimal, failure.Step));
        Assert.Contains("-Timeout", Assert.Single(search.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void With_no_death_it_stops_at_its_limits_and_points_to_failed_steps()
    {
        var calls = 0;
        var tree = new RepeatUntilNode(null, [Probe.Request("Pay", _ => (1, ++calls != 3))], success: false);
        var search = new FailureSearch(attempt => Run(tree, attempt), time) { Runs = 4, MostSteps = 25 };

        Assert.Null(search.Find());
        Assert.Equal(100, calls);
        Assert.Contains("-Strict", Assert.Single(search.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Waits_are_kept_when_the_failure_needs_them()
    {
        var late = new Probe(
            "Late", channel => new(channel.Run.Plan.SkipWait ? Outcome.Succeed : Outcome.Error("Expired")));
        var tree = new RandomNode(null, [Probe.Always("Other"), late], [9, 1]);

        var failure = new FailureSearch(attempt => Run(tree, attempt), time).Find();

        Assert.Equal((1, true, false), (failure.Trace.Count, failure.IsMinimal, failure.Walk.SkippedWaits));
    }

    [Theory]
    [InlineData("No photo 17 for bot12", "No photo 404 for bot3", true)]
    [InlineData("Balance -3.50 at 12:01:09", "Balance 1,200 at 13:00:00", true)]
    [InlineData("Token deadbeef", "Token 0a1b2c3d", true)]
    [InlineData("HTTP 500 Internal", "HTTP 502 Internal", false)]
    [InlineData("Bad status: 500", "Bad status: 401", false)]
    [InlineData("Wrong (at shop.ps1:10)", "Wrong (at shop.ps1:14)", false)]
    [InlineData("No photo 17", "No album 17", false)]
    public void Causes_are_the_same_apart_from_ids_and_numbers(string first, string second, bool same) =>
        Assert.Equal(same, DeathSignature.Mask(first) == DeathSignature.Mask(second));

    private static IEnumerable<string> Tools(IEnumerable<BtTraceEntry> trace) =>
        trace.Where(step => step.Kind == "Probe" && step.Name != "log in").Select(step => step.Name);

    private FailureSearch Search(BtNode tree, Action reset = null, long seed = 1) => new(
        attempt =>
        {
            reset?.Invoke();
            return Run(tree, attempt);
        },
        time)
    { Seed = seed, SkipWait = true };

    private BtResult Run(BtNode tree, SearchAttempt attempt)
    {
        var run = new Run(TestRunner.Plan(tree) with { Seed = attempt.Seed, SkipWait = attempt.SkipWait }, time);
        var solo = new SoloRun(run) { Passes = FailureSearch.DefaultSteps, Control = attempt.Control };
        return Task.Run(() => solo.RunAsync(CancellationToken.None)).GetAwaiter().GetResult();
    }
}
