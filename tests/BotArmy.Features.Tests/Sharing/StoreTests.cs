using BotArmy.Features.Sharing;
using BotArmy.Plugins;

namespace BotArmy.Features.Tests.Sharing;

public sealed class StoreTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly LocalStore store = new();

    private BlockingStore Shared => new(store, CancellationToken.None);

    [Fact]
    public void Keys_ignore_case_and_null_is_a_value()
    {
        Shared.Set("Album", null);

        Assert.Equal(new SharedEntry("Album", null), Shared.Get("ALBUM"));
        Assert.True(Shared.Remove("album"));
        Assert.Null(Shared.Get("Album"));
    }

    [Fact]
    public async Task Concurrent_updates_lose_no_increment()
    {
        await OnThreads(8, _ =>
        {
            for (var round = 0; round < 200; round++)
            {
                Shared.Update("n", entry => ((int?)entry?.Value ?? 0) + 1);
            }
        });

        Assert.Equal(1600, Shared.Get("n").Value);
    }

    [Fact]
    public void An_update_that_throws_changes_nothing_and_frees_the_key()
    {
        Shared.Set("n", 1);

        Assert.Throws<FormatException>(() => Shared.Update("n", _ => throw new FormatException()));

        Assert.Equal(2, Shared.Update("n", entry => (int)entry.Value + 1));
    }

    [Fact]
    public async Task An_initializer_runs_once_and_another_takes_over_when_it_throws()
    {
        var (tries, values) = (0, new object[16]);
        await OnThreads(values.Length, caller => Record.Exception(() => values[caller] = Shared.GetOrInitialize(
            "album", () => Interlocked.Increment(ref tries) == 1 ? throw new FormatException() : "one")));

        Assert.Equal(2, tries);
        Assert.Equal(15, values.Count(value => value is "one"));
    }

    [Fact]
    public void A_key_cannot_be_changed_inside_its_own_update_but_another_can()
    {
        Assert.Throws<BotArmyException>(() => Shared.Update("a", _ => Shared.Update("A", _ => 1)));
        Assert.Throws<BotArmyException>(() => Shared.Update("a", _ => Shared.Remove("a")));

        Assert.Equal(1, Shared.Update("a", _ => Shared.Update("b", _ => 1)));
    }

    [Fact]
    public async Task The_update_that_would_close_a_cycle_is_refused()
    {
        Guid[] owners = [Guid.NewGuid(), Guid.NewGuid(), Guid.NewGuid()];
        await store.LeaseAsync("a", owners[0], default);
        await store.LeaseAsync("b", owners[1], default);
        var third = await store.LeaseAsync("c", owners[2], default);
        _ = store.LeaseAsync("b", owners[0], default).AsTask();
        var second = store.LeaseAsync("c", owners[1], default).AsTask();

        var refusal = await Assert.ThrowsAsync<BotArmyException>(
            () => store.LeaseAsync("a", owners[2], default).AsTask());

        Assert.Contains("'c' and 'a'", refusal.Message);
        await store.ReleaseAsync(third);
        Assert.Equal(owners[1], (await second).Owner);
    }

    [Fact]
    public async Task A_write_during_an_update_is_not_lost()
    {
        var lease = await store.LeaseAsync("n", Guid.NewGuid(), default);
        Shared.Set("n", "reset");
        await store.CommitAsync(lease, "stale");

        Assert.Equal("reset", Shared.Get("n").Value);
    }

    [Fact]
    public async Task A_cancelled_caller_leaves_the_line()
    {
        using var cancel = new CancellationTokenSource();
        var lease = await store.LeaseAsync("n", Guid.NewGuid(), default);
        var blocked = Task.Run(() => new BlockingStore(store, cancel.Token).Update("n", _ => "cancelled"));
        await cancel.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => blocked.WaitAsync(Patience));
        await store.ReleaseAsync(lease);
        Assert.Null(Shared.Update("n", entry => entry));
    }

    [Fact]
    public async Task A_queue_gives_the_lowest_first_and_equals_in_order_also_after_a_return()
    {
        foreach (var (item, priority) in new[] { ("d", 2), ("b", 0.5), ("c", 0.5), ("a", -1) })
        {
            Shared.Enqueue("Jobs", item, priority);
        }

        var (first, second) = (Shared.TryDequeue("jobs"), Shared.TryDequeue("jobs"));
        await store.ReturnAsync("jobs", first);
        await store.ReturnAsync("jobs", second);

        Assert.Equal(["a", "b", "c", "d"], Shared.Peek("JOBS", 10).Select(item => item.Value));
        Assert.Equal(["a", "b", "c", "d", null], Enumerable.Range(0, 5).Select(_ => Shared.TryDequeue("jobs")?.Value));
    }

    [Fact]
    public async Task An_item_that_races_a_cancellation_is_either_delivered_or_kept()
    {
        for (var round = 0; round < 500; round++)
        {
            using var cancel = new CancellationTokenSource();
            var taking = store.DequeueAsync("q", cancel.Token);
            var cancelling = cancel.CancelAsync();
            Shared.Enqueue("q", round, 0);
            await cancelling;

            Assert.NotEqual(taking.IsCompletedSuccessfully, Shared.TryDequeue("q") is not null);
        }
    }

    private static Task OnThreads(int count, Action<int> work) => Task.WhenAll(Enumerable.Range(0, count).Select(
        index => Task.Factory.StartNew(
            () => work(index), default, TaskCreationOptions.LongRunning, TaskScheduler.Default)))
        .WaitAsync(Patience);
}
