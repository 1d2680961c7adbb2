using BotArmy.Engine.Comparing;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;

namespace BotArmy.Engine.Tests.Comparing;

public sealed class ComparisonTests
{
    private readonly Random random = new(7);

    [Theory]
    [InlineData(20)]
    [InlineData(200)]
    [InlineData(2000)]
    public void Two_runs_of_one_noisy_target_are_the_same_even_with_no_tolerance(int samples)
    {
        var strict = new Tolerance(0, TimeSpan.Zero);
        var changes = Enumerable.Range(0, 200).Count(_ =>
            Comparisons.Of(Run(Noisy()), Run(Noisy()), strict).Verdict != BotChange.Same);

        Assert.InRange(changes, 0, 2);

        (string, StepStats) Noisy() => ("Browse", Sample(samples, () => Skewed(50), failurePercent: 5));
    }

    [Theory]
    [InlineData(150, BotChange.Worse)]
    [InlineData(105, BotChange.Same)]
    [InlineData(60, BotChange.Better)]
    public void A_real_change_counts_once_it_passes_the_tolerance(double milliseconds, BotChange expected)
    {
        var comparison = Comparisons.Of(Run(Steady("Browse", 100)), Run(Steady("Browse", milliseconds)));

        Assert.Equal((expected, expected), (comparison.Verdict, comparison.Steps[0].Verdict));
        Assert.Equal(milliseconds - 100, comparison.Steps[0].P50Change!.Value, 0.01);
    }

    [Fact]
    public void A_slower_tail_is_worse_though_the_median_holds()
    {
        var tail = Sample(1000, () => random.Next(10) == 0 ? 900 : 100);

        var comparison = Comparisons.Of(Run(Steady("Browse", 100, 1000)), Run(("Browse", tail)));

        Assert.Matches("^Browse: p95 rose from 100ms to (899|900)ms$", comparison.Reasons[0]);
    }

    [Fact]
    public void A_step_gives_the_change_of_each_figure()
    {
        var (name, stats) = Steady("Pay", 150, count: 300);
        stats.Failed = 30;

        var comparison = Comparisons.Of(Run(Steady("Pay", 100, count: 100)), Run((name, stats)));

        var step = comparison.Steps[0];
        Assert.Equal("Worse", comparison.ToString());
        Assert.Equal(BotStepKind.Request, step.Kind);
        Assert.Equal(50, step.P99Change!.Value, 0.01);
        Assert.Equal(100.0 * (stats.Count - 100) / 100, step.RateChange!.Value, 0.01);
        Assert.Equal(100.0 * 30 / stats.Count, step.FailureChange, 0.01);
    }

    [Fact]
    public void Failing_fast_is_worse()
    {
        var failing = Sample(200, () => 5, failurePercent: 30);

        var step = Comparisons.Of(Run(Steady("Pay", 100)), Run(("Pay", failing))).Steps[0];

        Assert.Equal(BotChange.Worse, step.Verdict);
        Assert.StartsWith("failures rose from 0% to ", step.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void One_more_failure_is_noise()
    {
        var (name, stats) = Steady("Pay", 100);
        stats.Failed = 1;

        var step = Comparisons.Of(Run(Steady("Pay", 100)), Run((name, stats))).Steps[0];

        Assert.Equal(BotChange.Same, step.Verdict);
        Assert.Contains("within sampling noise", step.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Jitter_under_a_millisecond_is_no_change() =>
        Assert.Equal(BotChange.Same, Comparisons.Of(Run(Steady("Ping", 0.2)), Run(Steady("Ping", 0.5))).Verdict);

    [Fact]
    public void Too_few_samples_call_no_change_and_say_so()
    {
        var comparison = Comparisons.Of(Run(Steady("Browse", 10)), Run(Steady("Browse", 1000, count: 19)));

        Assert.Equal(BotChange.Same, comparison.Verdict);
        Assert.True(comparison.Steps[0].TooFewSamples);
        Assert.StartsWith("Too few samples", Assert.Single(comparison.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Steps_that_came_or_went_are_named_and_move_no_verdict()
    {
        var comparison = Comparisons.Of(
            Run(Steady("Browse", 10), Steady("Old", 10)), Run(Steady("Browse", 10), Steady("New", 900)));

        Assert.Equal(["New"], comparison.Added);
        Assert.Equal(["Old"], comparison.Removed);
        Assert.Equal(BotChange.Same, comparison.Verdict);
    }

    [Theory]
    [InlineData("Log in", 100, BotChange.Worse), InlineData("Renamed", 100, BotChange.Worse)]
    [InlineData("Log in", 0, BotChange.Same), InlineData("Renamed", 0, BotChange.Same)]
    public void Ten_logins_that_fail_are_worse_though_the_next_step_went(string name, int percent, BotChange verdict)
    {
        var comparison = Comparisons.Of(
            Run(Steady("Log in", 10, count: 10), Steady("Browse", 10, count: 10)),
            Run((name, Sample(10, () => 10, percent))));

        Assert.Equal(verdict, comparison.Verdict);
        Assert.Equal(percent > 0, comparison.Reasons.Any(reason => reason.Contains("from 0% to 100%")));
    }

    [Fact]
    public void One_worse_step_outweighs_better_ones()
    {
        var comparison = Comparisons.Of(
            Run(Steady("A", 100), Steady(new string('B', 90), 100)),
            Run(Steady("A", 10), Steady(new string('B', 90), 200)));

        Assert.Equal(BotChange.Worse, comparison.Verdict);
        Assert.All(comparison.GetSummary().Split(Environment.NewLine), line => Assert.InRange(line.Length, 0, 79));
    }

    [Fact]
    public void The_warm_up_is_left_out()
    {
        var cold = Run(Steady("Browse", 900)).Record with { Judged = Run(Steady("Browse", 100)).Record.Judged };

        Assert.Equal(BotChange.Same, Comparisons.Of(Run(Steady("Browse", 100)), ResultAccess.ToResult(cold)).Verdict);
    }

    private StepStats Sample(int count, Func<double> milliseconds, int failurePercent = 0)
    {
        var stats = new StepStats();
        for (var sample = 0; sample < count; sample++)
        {
            var outcome = random.Next(100) < failurePercent ? BtOutcome.Fail : BtOutcome.Succeed;
            stats.Record(outcome, TimeSpan.FromMilliseconds(milliseconds()));
        }

        return stats;
    }

    private static BotResult Run(params (string Name, StepStats Stats)[] steps)
    {
        var measured = new Measurements();
        Array.ForEach(steps, step => measured.Add(new StepKey(step.Name, BotStepKind.Request), step.Stats));
        return ResultAccess.ToResult(new RunRecord
        {
            Name = "Shop",
            Seed = 1,
            StartTime = DateTimeOffset.UnixEpoch,
            Duration = TimeSpan.FromSeconds(10),
            LoadTime = TimeSpan.FromSeconds(10),
            WarmUp = TimeSpan.Zero,
            IsComplete = true,
            Trees = [],
            Totals = measured,
            Judged = measured,
            Timeline = [],
        });
    }

    private (string, StepStats) Steady(string name, double milliseconds, int count = 200) =>
        (name, Sample(count, () => milliseconds));

    private double Skewed(double mean) => -mean * Math.Log(1 - random.NextDouble());
}
