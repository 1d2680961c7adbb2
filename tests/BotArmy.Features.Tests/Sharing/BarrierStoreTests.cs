using BotArmy.Features.Sharing;
using Barrier = BotArmy.Features.Sharing.Barrier;

namespace BotArmy.Features.Tests.Sharing;

public sealed class BarrierStoreTests
{
    private static readonly Barrier OfThree = new("gate", 3, HasTimeout: true);

    private readonly LocalRunStore store = new();

    [Fact]
    public async Task A_barrier_opens_for_each_full_group()
    {
        var arrivals = Arrive(OfThree, 7);

        Assert.All(await Task.WhenAll(arrivals[..6]), together => Assert.Equal(3, together));
        Assert.False(arrivals[6].IsCompleted);
    }

    [Fact]
    public void A_bot_that_left_is_not_counted()
    {
        var left = store.ArriveAsync(OfThree, new CancellationToken(canceled: true));

        Assert.DoesNotContain(Arrive(OfThree, 2), arrival => arrival.IsCompleted);
        Assert.True(left.IsCanceled);
    }

    [Fact]
    public async Task A_barrier_opens_short_once_the_missing_bot_has_ended()
    {
        await store.ReportAsync(new(3, 3));
        var arrivals = Arrive(OfThree, 2);
        Assert.False(arrivals[0].IsCompleted);

        await store.ReportAsync(new(3, 2));

        Assert.All(await Task.WhenAll(arrivals), together => Assert.Equal(2, together));
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public async Task A_run_that_never_had_enough_bots_waits_only_if_it_can_time_out(bool hasTimeout, bool opens)
    {
        await store.ReportAsync(new(2, 2));

        Assert.Equal(opens, Arrive(OfThree with { HasTimeout = hasTimeout }, 2)[0].IsCompleted);
    }

    [Fact]
    public async Task Bots_split_between_two_barriers_do_not_wait_for_ever()
    {
        await store.ReportAsync(new(3, 3));
        var early = Arrive(new("first", 3, HasTimeout: false), 2);
        var late = Arrive(new("second", 3, HasTimeout: false), 1);

        Assert.True(early[0].IsCompleted);
        Assert.False(late[0].IsCompleted);
    }

    private Task<int>[] Arrive(Barrier barrier, int bots) =>
        [.. Enumerable.Range(0, bots).Select(_ => store.ArriveAsync(barrier, default))];
}
