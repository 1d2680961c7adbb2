using BotArmy.Core.Trees;
using BotArmy.Engine.Bots;
using BotArmy.Plugins;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Engine.Tests.Bots;

public sealed class MailboxTests
{
    private readonly TestRunner drill = new();

    [Theory]
    [InlineData(Mailbox.Capacity, 0)]
    [InlineData(4, Mailbox.MostBytes / 4)]
    public async Task MailIsHandledInOrderAndOverflowIsCounted(int room, int size)
    {
        var handled = new List<int>();
        var flood = Probe.Doing("Flood", channel =>
        {
            foreach (var number in Enumerable.Range(0, room + 3))
            {
                channel.Bot.Post(new Note(_ => { handled.Add(number); return new(Outcome.Succeed); }, size));
            }
        });
        var result = await drill.Run(Plan(flood), 1, 1);
        Assert.Equal(Enumerable.Range(0, room), handled);
        Assert.Equal(3, result.Metrics.Single(metric => metric.Name == "Messages dropped").Value);
        Assert.Contains(result.Warnings, warning => warning.Contains("overflowed"));
    }

    [Fact]
    public async Task ATimeoutAroundAWaitDoesNotCancelAHandler()
    {
        var cancelled = new List<bool>();
        var wait = new Probe("Wait", channel =>
        {
            channel.Bot.Post(new Note(handler =>
            {
                drill.Time.Advance(Seconds(2));
                cancelled.Add(handler.Token.IsCancellationRequested);
                return new(Outcome.Succeed);
            }));
            return channel.WaitAsync(Clock.Never, Outcome.Succeed);
        });
        var result = await drill.Solo(Plan(new TimeoutNode(null, [wait], Seconds(1))));
        Assert.Equal(BtOutcome.Fail, result.Outcome);
        Assert.Equal([false], cancelled);
    }

    [Theory]
    [InlineData(BtOutcome.Error, 1)]
    [InlineData(BtOutcome.Done, 0)]
    public async Task MailThatEndsABotDoesSoOnceAndDoesNotKeepOnStopFromRunning(BtOutcome ending, int deaths)
    {
        var note = new Note(_ => new(new Outcome(ending, "boom")));
        var post = Probe.Doing("Post", channel =>
        {
            channel.Bot.Post(note);
            channel.Bot.Post(note);
        });
        var plan = Plan(Sequence(post, Wait(1000)));
        var onStop = Sequence(post, Probe.Always("Leave"));
        var result = await drill.Run(plan with { Hooks = plan.Hooks.Add(Phase.OnStop, onStop) }, 1, 1);
        Assert.Equal(deaths, result.Errors.Sum(error => error.Count));
        Assert.Contains(result.HookSteps, step => step.Name == "Leave");
    }
}
