using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Engine.Armies;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Load;
using BotArmy.Engine.Solo;
using BotArmy.Engine.Verdicts;
using BotArmy.Plugins;
using Microsoft.Extensions.Time.Testing;

namespace BotArmy.Tests;

/// <summary>Runs bots on a clock that the test moves.</summary>
internal sealed class TestRunner
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public FakeTimeProvider Time { get; } = new();

    public static TimeSpan Seconds(double seconds) => TimeSpan.FromSeconds(seconds);

    public static BtNode Sequence(params BtNode[] children) => new SequenceNode(null, children);

    public static BtNode Wait(double seconds) => new WaitNode(null, seconds);

    public static RunPlan Plan(params BtNode[] trees) => new([.. trees.Select(tree => new PlannedTree(tree))], Seed: 7);

    public static LoadPlan Closed(int count) => new(new LoadProfile(count, []));

    public static LoadPlan Arrivals(double rate, double seconds) =>
        new(new LoadProfile(rate, [])) { IsOpen = true, Duration = Seconds(seconds) };

    public static Criteria Thresholds(params string[] texts) => new(ThresholdParser.ParseAll(texts));

    /// <summary>Waits in real time for what other threads are about to do.</summary>
    public static async Task Until(Func<bool> condition, Action meanwhile = null)
    {
        for (var clock = new Clock(TimeProvider.System); !condition(); await Task.Yield())
        {
            Assert.True(clock.Now < Patience, "The condition never came true.");
            if (meanwhile is null)
            {
                await Task.Delay(1);
                continue;
            }

            // A test's clock moves in thousands of small steps, so a sleep after each would add up to seconds.
            meanwhile();
            Thread.Yield();
        }
    }

    public LocalArmy Start(RunPlan plan, LoadPlan load, Criteria criteria = null) =>
        LocalArmy.Start("Test", plan, load, criteria ?? Criteria.Default, Time);

    /// <summary>Moves the clock on until the condition holds.</summary>
    public Task AdvanceUntil(Func<bool> condition, double step = 0.01) => Until(condition, () => Time.Advance(Seconds(step)));

    public async Task<T> Finish<T>(Task<T> task)
    {
        await AdvanceUntil(() => task.IsCompleted);
        return await task;
    }

    /// <summary>Runs a bot alone while the clock stands still, so its waits must be skipped.</summary>
    public Task<BtResult> Solo(RunPlan plan, long botId = 0, long passes = 1) =>
        new SoloRun(new Run(plan with { SkipWait = true }, Time)) { BotId = botId, Passes = passes }
            .RunAsync(CancellationToken.None).WaitAsync(Patience);

    /// <summary>Runs an army while the clock stands still, so its tree must not wait.</summary>
    public Task<BotResult> Run(RunPlan plan, int count, long iterations, Criteria criteria = null) =>
        Start(plan, Closed(count) with { Iterations = iterations }, criteria).Completion.WaitAsync(Patience);
}
