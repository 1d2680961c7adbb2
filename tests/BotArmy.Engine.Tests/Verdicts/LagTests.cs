using BotArmy.Engine.Load;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Engine.Verdicts;
using BotArmy.Plugins;
using Microsoft.Extensions.Time.Testing;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Engine.Tests.Verdicts;

public class LagTests
{
    private const string Line = "'Query' (at shop.ps1:7)";

    [Theory]
    [InlineData(20, null, true)]
    [InlineData(21, null, false)]
    [InlineData(21, "errors == 0", false)]
    [InlineData(40, "lag < 50%", true)]
    [InlineData(10, "lag < 5%", false)]
    [InlineData(40, "lag < 1s", true)]
    [InlineData(40, "lag < 300ms", false)]
    public void Over_a_fifth_fails_unless_a_threshold_on_lag_says_otherwise(int percent, string? text, bool passed)
    {
        var reasons = Record(text is null ? Criteria.Default : Thresholds(text), _ => percent).Verdict.Reasons;
        Assert.Equal(passed ? [] : [true], reasons.Select(reason => reason.EndsWith(Line, StringComparison.Ordinal)));
    }

    [Fact]
    public void The_warm_up_is_left_out() =>
        Assert.Empty(Record(Criteria.Default with { WarmUp = Seconds(5) }, at => at < 5 ? 90 : 0).Verdict.Reasons);

    [Fact]
    public void A_window_finds_a_burst_during_the_run_and_after_it()
    {
        var criteria = Thresholds("lag < 20% over 2s");
        var during = Record(criteria, Burst).Verdict;
        var after = RunVerdict.Extend(Record(Criteria.Default, Burst), criteria.Thresholds);
        Assert.All([during, after], verdict => Assert.Equal(45, verdict.Thresholds.Single().Actual));

        static int Burst(int second) => second == 4 ? 90 : 0;
    }

    [Theory]
    [InlineData(null)]
    [InlineData("lag < 50%")]
    public void Abort_on_fail_waits_for_two_seconds_of_blocking(string? text)
    {
        var criteria = text is null ? Criteria.Default : Thresholds(text);
        Assert.False(Build(criteria, 1, _ => 90).TryAbort(Seconds(1)));
        Assert.True(Build(criteria, 2, _ => 90).TryAbort(Seconds(2)));
    }

    [Fact]
    public void A_moment_of_blocking_neither_fails_nor_warns()
    {
        var measured = new Measurements { Lag = new LagStats(10, 9, 0.04) };
        measured.AddBlockingLine(Line, 9);
        Assert.Empty(new DefaultRules(new(measured, [], 10), []).Reasons().Concat(Bottlenecks.Find(measured)));
    }

    [Fact]
    public void Each_line_that_mattered_has_a_warning()
    {
        var measured = new Measurements { Lag = new LagStats(100, 10, 1) };
        measured.AddBlockingLine("second", 3);
        measured.AddBlockingLine("first", 6.9);
        measured.AddBlockingLine("slight", 0.1);
        Assert.Equal(
            ["6.9% of their time waiting for workers that were blocked in first", "in second"],
            Bottlenecks.Find(measured),
            (part, warning) => warning.Contains(part, StringComparison.Ordinal));
    }

    [Fact]
    public void A_result_that_never_measured_it_has_no_data()
    {
        var result = ThresholdEvaluator.Evaluate(
            Thresholds("lag < 5%").Thresholds[0], new(new Measurements(), [], 10), null);
        Assert.Equal((false, null), (result.Passed, result.Actual));
    }

    [Theory]
    [InlineData("lag < 20", "such as 20%")]
    [InlineData("lag < many%", "such as 20%")]
    [InlineData("Query: lag < 20%", "'lag' is about the whole run")]
    public void A_limit_with_no_unit_or_with_a_step_is_refused(string text, string hint) => Assert.Contains(
        hint, Assert.Throws<BotArmyException>(() => Thresholds(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void The_time_of_bots_counts_while_they_live()
    {
        var time = new FakeTimeProvider();
        var living = new BotTime(new Clock(time));
        living.Add(3);
        time.Advance(Seconds(2));
        living.Add(-1);
        time.Advance(Seconds(1));
        Assert.Equal((8, 0, 2), (living.TakeSeconds(), living.TakeSeconds(), living.Count));
    }

    private static RunRecord Record(Criteria criteria, Func<int, int> percent) =>
        Build(criteria, 10, percent).Record(Seconds(10), null, isComplete: true);

    /// <summary>A run of 100 bots, each of which waits for so many hundredths of each second.</summary>
    private static ResultBuilder Build(Criteria criteria, int seconds, Func<int, int> percent)
    {
        var builder = new ResultBuilder("Test", Plan(Wait(1)), default, criteria);
        builder.Begin(TimeSpan.Zero);
        for (var second = 0; second < seconds; second++)
        {
            var batch = new Measurements { Lag = new LagStats(100, percent(second), 1) };
            var waits = new StepStats();
            waits.Record(BtOutcome.Succeed, Seconds(percent(second) / 100.0));
            batch.BotsStarted[0] = second == 0 ? 100 : 0;
            batch.Nodes[new NodeKey(0, 0)] = new VisitStats { Count = 100 };
            batch.Add(StepKey.WorkerWait, waits);
            batch.AddBlockingLine(Line, percent(second));
            builder.Add(batch);
            builder.CloseInterval(Seconds(second + 1), null, 100, isLast: false);
        }

        return builder;
    }
}
