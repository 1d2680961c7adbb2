using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Plugins;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Engine.Tests.Bots;

public sealed class BackgroundTests
{
    private readonly TestRunner drill = new();

    [Fact]
    public async Task OneThingAtATimeHappensToABotWhateverItsChannelsAndMail()
    {
        var (inside, overlaps, counts) = (0, 0, new int[4]);
        async ValueTask<Outcome> Work(int who)
        {
            Interlocked.Add(ref overlaps, Interlocked.Increment(ref inside) - 1);
            await Task.Yield();
            counts[who]++;
            Interlocked.Decrement(ref inside);
            return Outcome.Succeed;
        }

        BtNode Worker(int who) => new Probe("Work", async channel =>
        {
            channel.Bot.Post(new Note(_ => Work(3)));
            channel.LeaveTurn();
            await Task.Yield();
            await channel.TakeTurnAsync();
            return await Work(who);
        });

        var tree = Sequence(Behind(Worker(1)), Behind(Behind(Worker(2))), Worker(0));
        var result = await drill.Solo(Plan(tree), passes: 300);
        Assert.Equal((BtOutcome.Succeed, 0, 300), (result.Outcome, overlaps, counts[0]));
        Assert.All(counts, count => Assert.True(count > 0));
        Assert.Equal(counts[..3].Sum(), counts[3]);
    }

    [Fact]
    public async Task PassingTheNodeAgainStartsNothingMore()
    {
        var started = 0;
        var result = await drill.Run(Plan(Sequence(Behind(Poll(() => started++)), Probe.Always("Act"))), 1, 50);
        Assert.Equal(1, started);
        Assert.True(result.Passed);
        Assert.Empty(result.Errors);
    }

    [Fact]
    public async Task AnErrorBehindKillsTheBotOnceAndOnStopStillRuns()
    {
        var plan = Plan(Sequence(Behind(Probe.Always("Beat", BtOutcome.Error, "boom")), Wait(1000)));
        var result = await drill.Run(With(plan, Phase.OnStop, Probe.Always("Leave")), 3, 1);
        var error = Assert.Single(result.Errors);
        Assert.Equal(("Beat", "boom", 3L), (error.Step, error.Message, error.Count));
        Assert.Equal(3, result.HookSteps.Single(step => step.Name == "Leave").Count);
    }

    [Fact]
    public async Task DoneBehindEndsTheBotAndFailOnlyTheRound()
    {
        var rounds = 0;
        var beat = new Probe("Beat", _ => new(++rounds < 5 ? Outcome.Fail() : Outcome.Done));
        var result = await drill.Run(Plan(Sequence(Behind(beat), Wait(1000))), 1, 1);
        Assert.Equal((5, true), (rounds, result.Passed));
    }

    [Fact]
    public async Task AStopEndsAWaitingTreeAndItsPollWithNoFailure()
    {
        var polls = 0;
        var poll = Poll(() => Interlocked.Increment(ref polls));
        var army = drill.Start(Plan(Sequence(Behind(poll), Behind(Wait(1000)), Wait(1000))), Closed(20));
        await Until(() => polls == 20);
        army.Stop();
        await Until(() => army.Completion.IsCompleted);
        Assert.True(army.Result().Passed);
        Assert.Empty(army.Result().Errors);
    }

    [Fact]
    public async Task OneStartedInOnStartLivesOnIntoTheTreeAndEndsBeforeOnStop()
    {
        var (beats, atStart, atStop) = (0, 0, 0);
        var tree = new Probe("Watch", _ => new(beats > atStart + 10 ? Outcome.Succeed : Outcome.Continue));
        var plan = With(Plan(tree), Phase.OnStart, Sequence(
            Behind(Probe.Doing("Beat", _ => beats++)), Probe.Doing("Note", _ => atStart = beats)));
        var onStop = Sequence(Probe.Doing("Note", _ => atStop = beats), Wait(1));
        var result = await drill.Solo(With(plan, Phase.OnStop, onStop));
        Assert.Equal((BtOutcome.Succeed, atStop), (result.Outcome, beats));
    }

    [Fact]
    public async Task ATimeoutAroundTheNodeDoesNotReachIntoIt()
    {
        var beats = 0;
        var beat = Behind(Sequence(Wait(5), Probe.Doing("Beat", _ => beats++)));
        var army = drill.Start(Plan(Sequence(new TimeoutNode(null, [beat], Seconds(1)), Wait(1e6))), Closed(1));
        await drill.AdvanceUntil(() => beats > 1, step: 0.1);
        army.Stop();
        Assert.Empty((await drill.Finish(army.Completion)).Errors);
    }

    private static BackgroundNode Behind(BtNode child) => new(null, [child]);

    /// <summary>A request that leaves the turn, and that only a cancellation ends.</summary>
    private static Probe Poll(Action started) => new("Poll", async channel =>
    {
        var token = channel.Token;
        started();
        channel.LeaveTurn();
        await Task.Delay(Timeout.Infinite, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await channel.TakeTurnAsync();
        return Outcome.Interrupted;
    });

    private static RunPlan With(RunPlan plan, Phase phase, BtNode hook) =>
        plan with { Hooks = plan.Hooks.Add(phase, hook) };
}
