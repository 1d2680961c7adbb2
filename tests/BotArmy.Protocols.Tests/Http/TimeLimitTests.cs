using BotArmy.Engine.Bots;
using BotArmy.Plugins;
using BotArmy.Protocols.Http;
using BotArmy.Tests;
using Microsoft.Extensions.Time.Testing;

namespace BotArmy.Protocols.Tests.Http;

public sealed class TimeLimitTests
{
    private readonly FakeTimeProvider time = new();

    [Theory]
    [InlineData(30, 20, 30), InlineData(30, 1, 2), InlineData(2, 60, 2)]
    public void A_request_has_its_own_time_whatever_the_one_before_had(int earlier, int gap, int seconds)
    {
        var clock = new Clock(time);
        using var limit = new TimeLimit(clock);
        limit.Begin(TimeSpan.FromSeconds(earlier));
        Assert.True(limit.TryEnd());
        time.Advance(TimeSpan.FromSeconds(gap));

        limit.Begin(clock.Now + TimeSpan.FromSeconds(seconds));
        time.Advance(TimeSpan.FromSeconds(seconds) - TimeSpan.FromMilliseconds(1));
        Assert.False(limit.Token.IsCancellationRequested);
        time.Advance(TimeSpan.FromMilliseconds(1));

        Assert.True(limit.Token.IsCancellationRequested);
        Assert.False(limit.TryEnd());
    }

    [Fact]
    public async Task A_bots_requests_share_one_timer()
    {
        var counting = new CountingTime();
        var plan = TestBot.Plan(new RequestNode(null, new("/")), new() { BaseUri = Site.Plain });
        using var visitor = new TestBot(new Run(plan, counting));
        await visitor.GetAsync("/");
        var afterFirst = counting.Timers;

        for (var request = 0; request < 20; request++)
        {
            Assert.True((await visitor.GetAsync("/")).Succeeded);
        }

        Assert.Equal(afterFirst, counting.Timers);
    }

    private sealed class CountingTime : FakeTimeProvider
    {
        public int Timers { get; private set; }

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            Timers++;
            return base.CreateTimer(callback, state, dueTime, period);
        }
    }
}
