using BotArmy.Core.Trees;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Engine.Verdicts;
using BotArmy.Plugins;

namespace BotArmy.Reporting.Tests;

/// <summary>Results with known figures, which use every part of a record.</summary>
internal static class Samples
{
    public const string Markup = "</script><img src=x onerror=\"window.injected=1\"><!-- é 😀";
    public const string Formula = "=cmd()|\"a\",b\n[c](d) \\ \u0001";

    /// <summary>Each step takes 1, 2, ... 100 ms, and the last of them fails its first five runs.</summary>
    public static BotResult Result(string name = "Shop", string[] steps = null, int points = 3, double slowdown = 1)
    {
        steps ??= ["Log in", "Browse"];
        var totals = new Measurements { Dropped = 2, Process = new ProcessUse(3, 6, 1.5, 0.01) };
        totals.BotsStarted[0] = 10;
        foreach (var (index, step) in steps.Index())
        {
            var stats = Stats(failed: index == steps.Length - 1 ? 5 : 0, slowdown);
            totals.Add(new StepKey(step, BotStepKind.Request), stats);
            totals.Nodes[new NodeKey(0, index + 1)] = new VisitStats(100, stats.Failed, 5050);
            totals.Add(
                new Transition(index == 0 ? null : steps[index - 1], step), new VisitStats(100, stats.Failed, 5050));
        }

        totals.Add(new StepKey(StepKey.IterationName, BotStepKind.Iteration), Stats());
        totals.Add(new StepKey("Seed data", BotStepKind.Action, Phase.Setup), Stats());
        totals.Add(new StepKey("Render", BotStepKind.Timing), Stats());
        totals.Add(StepKey.TimerLag, Stats(slowdown: 0.01));
        totals.Add(
            new StepKey("Orders", BotStepKind.Counter),
            new StepStats { Readings = new(4, 12, 1, 6, 2, TimeSpan.FromSeconds(2)) });
        totals.Add(
            new StepKey("Depth", BotStepKind.Gauge),
            new StepStats { Readings = MetricValues.Of(double.PositiveInfinity, default) });
        totals.Errors[new ErrorKey(steps[^1], $"500 from {steps[^1]}", BtOutcome.Fail, Phase.Load)] =
            new ErrorStats(7, $"{name} > {steps[^1]}", "$tree | Invoke-BtTree -Seed 42 -BotId 7") { Count = 5 };
        totals.Keep(
            ResultAccess.NewTrace(
                steps[0], "4bf92f3577b34da6a3ce929d0e0e4736", BtOutcome.Succeed, new TimeSpan(1_000_001)));
        totals.Warn($"A warning about {steps[0]}");
        return ResultAccess.ToResult(Record(name, steps, totals, points));
    }

    public static BotResult Hostile() => Result(Markup, [Markup, Formula]);

    private static RunRecord Record(string name, string[] steps, Measurements totals, int points)
    {
        NodeOutline[] nodes =
        [
            new(name, "Sequence", "", -1),
            .. steps.Select(step => new NodeOutline(step, "Request", $"GET /{step}", 0)),
            new("Refund", "Action", "", 0),
        ];
        var second = TimeSpan.FromSeconds(1);
        return new RunRecord
        {
            Name = name,
            Seed = 42,
            StartTime = new DateTimeOffset(2026, 1, 2, 3, 4, 5, TimeSpan.Zero),
            Duration = second * points,
            LoadTime = second * points,
            WarmUp = second,
            IsComplete = true,
            Trees = [new RecordedTree(name, 1, new TreeOutline(nodes))],
            Totals = totals,
            Judged = totals.Copy(),
            Timeline = [.. Enumerable.Range(0, points).Select(at => new TimelinePoint(
                second * at,
                second * (at + 1),
                10,
                1,
                0,
                0,
                Stats(failed: at % 3),
                new StepStats(),
                second / 500,
                new(1, 2, 0.5, 0)))],
            Verdict = new Verdict(
                [
                    ResultAccess.NewThresholdResult("p95 < 200ms", true, 95, "ms", "p95 was 95ms"),
                    ResultAccess.NewThresholdResult($"{steps[^1]}: failures < 1%", false, 5, "%", "5% failed"),
                ],
                [$"{steps[^1]}: failures < 1%: 5% failed", "2 arrivals were dropped"]),
        };
    }

    private static StepStats Stats(int failed = 0, double slowdown = 1)
    {
        var stats = new StepStats();
        for (var run = 1; run <= 100; run++)
        {
            stats.Record(run <= failed ? BtOutcome.Fail : BtOutcome.Succeed, TimeSpan.FromMilliseconds(run * slowdown));
        }

        return stats;
    }
}
