using BotArmy.Engine.Bots;
using BotArmy.Plugins;
using BotArmy.Protocols.Receiving;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Protocols.Tests.Receiving;

public sealed class InboxTests
{
    private readonly Listener listener = new();

    [Fact]
    public void ABotThatListensToNothingHoldsNothing()
    {
        var bot = Flood(Plan(Wait(1)), Mailbox.Capacity + 1);
        Assert.Empty(bot.Locals);
        Assert.Null(bot.Mailbox);
        Assert.Empty(bot.Run.Recorder.Drain().Warnings);
    }

    [Fact]
    public void ALeafOfOnStartHoldsNothingOnceTheTreeRuns()
    {
        var plan = Plan(Wait(1));
        Assert.Empty(Flood(plan with { Hooks = plan.Hooks.Add(Phase.OnStart, listener) }, 5).Locals);
    }

    [Fact]
    public void TheOldestArePushedOutAndReportedWhenALeafLooks()
    {
        var bot = Flood(Plan(listener), Inbox.Capacity + 5);
        Assert.Empty(bot.Run.Recorder.Drain().Warnings);
        Inbox.Of(bot).ReportLosses();
        var measured = bot.Run.Recorder.Drain();
        Assert.Equal(5, measured.Total(key => key.Name == "Messages dropped").Readings.Sum);
        Assert.Contains("overflowed", Assert.Single(measured.Warnings));
        Assert.Equal("5", Inbox.Of(bot).After(0).Message.Text);
    }

    [Fact]
    public void OnlyTheLatestOfThosePassedOverAreKeptAndThatIsNoOverflow()
    {
        var bot = Flood(Plan(listener), Inbox.MostPassedOver + 7);
        var inbox = Inbox.Of(bot);
        for (var held = inbox.After(0); held is not null; held = inbox.After(held.Number))
        {
            inbox.PassOver(held, listener);
        }

        inbox.ReportLosses();
        Assert.Equal("7", inbox.After(0).Message.Text);
        Assert.Empty(bot.Run.Recorder.Drain().Warnings);
    }

    private static Bot Flood(RunPlan plan, int count)
    {
        var run = new Run(plan, TimeProvider.System);
        var bot = new Bot(run, run.Trees[0], 0) { Pass = 1 };
        Receivers.Of(run);
        for (var number = 0; number < count; number++)
        {
            Delivery.Deliver(bot, new BotMessage(bot, Payload.Of($"{number}")), null);
        }

        return bot;
    }

    private sealed class Listener() : Leaf("Listener", null), IReceiver
    {
        public bool MayTake(BotMessage message) => true;

        public override ValueTask<Outcome> RunAsync(IChannel channel) => new(Outcome.Succeed);
    }
}
