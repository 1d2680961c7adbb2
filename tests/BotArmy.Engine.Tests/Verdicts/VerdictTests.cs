using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Engine.Verdicts;
using BotArmy.Plugins;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Engine.Tests.Verdicts;

public class VerdictTests
{
    // In 100 passes: Browse takes 1 to 100 ms, Pay takes 500 ms and fails five times, and Orders counts 200.
    private static readonly RunPlan Shop = Plan(Sequence(
        Probe.Request("Browse", channel => (channel.Bot.Pass, true)),
        Probe.Doing("Count", channel => channel.Meter.Measure("Orders", BotStepKind.Counter, 2)),
        Probe.Request("Pay", channel => (500, channel.Bot.Pass % 20 != 0))));

    private readonly TestRunner drill = new();

    [Theory]
    [InlineData("p95 < 200ms", false, 500)]
    [InlineData("browse: p95 < 200ms", true, 95)]
    [InlineData("Browse: mean < 0.05", false, 50.5)]
    [InlineData("failures <= 2.5%", true, 2.5)]
    [InlineData("Pay: failures < 5", false, 5)]
    [InlineData("errors == 0", true, 0)]
    [InlineData("*a*: count >= 100", true, 100)]
    [InlineData("Iteration: count == 100", true, 100)]
    [InlineData("Orders: value >= 200", true, 200)]
    [InlineData("Orders: count > 200", false, 200)]
    public async Task A_threshold_is_listed_with_its_actual_value(string text, bool passed, double actual)
    {
        var threshold = Assert.Single((await drill.Run(Shop, 1, 100, Thresholds(text))).Thresholds);
        Assert.Equal(passed, threshold.Passed);
        Assert.Equal(actual, threshold.Actual.Value, tolerance: actual * 0.002);
    }

    [Theory]
    [InlineData("Refund: count > 500")]
    [InlineData("Refund: count < 500")]
    [InlineData("Refund: errors == 0")]
    [InlineData("Orders: p95 < 1s")]
    public async Task A_threshold_with_no_data_fails_and_says_so(string text)
    {
        var threshold = Assert.Single((await drill.Run(Shop, 1, 1, Thresholds(text))).Thresholds);
        Assert.Equal((false, null), (threshold.Passed, threshold.Actual));
        Assert.StartsWith("no data", threshold.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("count > 0", false)]
    [InlineData("failures < 3%", true)]
    [InlineData("Pay: failures < 10%", true)]
    [InlineData("Browse: failures < 10%", false)]
    public async Task A_threshold_on_failures_replaces_the_default_rule_for_its_steps(string text, bool passed) =>
        Assert.Equal(passed, (await drill.Run(Shop, 1, 100, Thresholds(text))).Passed);

    [Theory]
    [InlineData("a: count > 0", false)]
    [InlineData("errors <= 3", true)]
    [InlineData("errors < 50%", false)]
    public async Task A_threshold_on_errors_replaces_the_default_rule(string text, bool passed) =>
        Assert.Equal(passed, (await drill.Run(Plan(Probe.Always("a", BtOutcome.Error, "Broke")), 3, 1, Thresholds(text))).Passed);

    [Fact]
    public void A_misspelt_step_is_refused_before_any_bot_starts() => Assert.Contains(
        "Did you mean 'Browse'",
        Assert.Throws<BotArmyException>(() => drill.Start(Shop, Closed(1), Thresholds("Brwose: p95 < 1s"))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void One_bad_window_fails_a_run_whose_whole_passes()
    {
        var record = Books(Thresholds("p95 < 1s", "p95 < 1s over 5s"), 200, second => second is 50 or 51 ? 3000 : 10);
        Assert.Equal([true, false], record.Verdict.Thresholds.Select(threshold => threshold.Passed));
        Assert.Equal("was 3s from 46s to 51s", record.Verdict.Thresholds[1].Message);
    }

    [Fact]
    public void A_finished_run_can_be_held_to_a_window_too()
    {
        var record = Books(Criteria.Default, 100, second => second == 50 ? 3000 : 10);
        Assert.Equal(
            3000, RunVerdict.Extend(record, Thresholds("p95 < 1s over 5s").Thresholds).Thresholds.Single().Actual);
    }

    [Fact]
    public void The_warm_up_is_left_out_of_the_verdict_and_stays_in_the_figures()
    {
        var criteria = Thresholds("max < 1s", "rate == 1") with { WarmUp = Seconds(3) };
        var result = ResultAccess.ToResult(Books(criteria, 10, second => second < 3 ? 5000 : 10));
        Assert.Equal((true, 10, 5000), (result.Passed, result.Requests.Count, result.Requests.Max));
    }

    [Fact]
    public void A_long_run_keeps_a_short_timeline_that_adds_up_to_the_totals()
    {
        var result = ResultAccess.ToResult(Books(Criteria.Default, 5000, second => second));
        Assert.InRange(result.Timeline.Count, Timeline.MostPoints / 2, Timeline.MostPoints);
        Assert.Equal(5000, result.Timeline.Sum(interval => interval.Requests.Count));
        Assert.Equal(result.Timeline.Skip(1).Select(next => next.Start), result.Timeline.SkipLast(1).Select(last => last.End));
    }

    [Fact]
    public async Task Abort_on_fail_stops_for_a_broken_bound_but_not_for_a_count_that_needs_time()
    {
        var criteria = Thresholds("count > 1e9", "p95 < 1s") with { AbortOnFail = true };
        var army = drill.Start(Plan(Sequence(Probe.Request("a", _ => (2000, true)), Wait(0.1))), Closed(1), criteria);
        Assert.Contains("Stopped early by -AbortOnFail: p95 < 1s: was 2s", (await drill.Finish(army.Completion)).Reasons);
    }

    [Fact]
    public void Each_way_in_which_the_generator_gives_out_has_its_warning()
    {
        var measured = new Measurements { Process = new ProcessUse(10, 20, 1, 0) };
        Assert.Empty(Bottlenecks.Find(measured));

        measured.Process = new ProcessUse(10, 20, 19, 3);
        for (var sample = 0; sample < 20; sample++)
        {
            measured.Add(StepKey.TimerLag, One(200));
            measured.Add(StepKey.WorkerWait, One(200));
        }

        string[] causes = ["CPU", "timer lag", "waiting for a worker", "garbage collection"];
        Assert.Equal(causes, Bottlenecks.Find(measured), (cause, warning) => warning.Contains(cause, StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_summary_fits_80_columns()
    {
        var tree = Probe.Request(new string('n', 200), _ => (123_456, false));
        var summary = (await drill.Run(Plan(tree), 1, 1, Thresholds("p95 < 1s"))).GetSummary();
        Assert.StartsWith("FAILED", summary, StringComparison.Ordinal);
        Assert.All(summary.Split(Environment.NewLine), line => Assert.InRange(line.Length, 0, 79));
    }

    private static StepStats One(double milliseconds)
    {
        var tally = new StepStats();
        tally.Record(BtOutcome.Succeed, TimeSpan.FromMilliseconds(milliseconds));
        return tally;
    }

    /// <summary>The record of a run with one request in each second.</summary>
    private static RunRecord Books(Criteria criteria, int seconds, Func<int, double> milliseconds)
    {
        var ledger = new ResultBuilder("Test", Shop, default, criteria);
        ledger.Begin(TimeSpan.Zero);
        for (var second = 0; second < seconds; second++)
        {
            var batch = new Measurements();
            batch.Add(new StepKey("Browse", BotStepKind.Request), One(milliseconds(second)));
            batch.BotsStarted[0] = second == 0 ? 1 : 0;
            batch.Nodes[new NodeKey(0, 1)] = new VisitStats { Count = 1 };
            ledger.Add(batch);
            ledger.CloseInterval(Seconds(second + 1), null, 1, isLast: second == seconds - 1);
        }

        return ledger.Record(Seconds(seconds), null, isComplete: true);
    }
}
