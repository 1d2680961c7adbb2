using BotArmy.Engine.Sharing;
using Barrier = BotArmy.Engine.Sharing.Barrier;

namespace BotArmy.PowerShell.Remote;

/// <summary>The shared data of an army in a cluster, for its bots and for a console alike.</summary>
internal sealed class ClusterStore(Caller call) : ISharedStore, IRunStore
{
    /// <summary>Only bots ask, and a server answers them from its own copy, so this never waits.</summary>
    public bool TryRead(string key, out object? value)
    {
        var entry = new BlockingStore(this, default).Get(key);
        value = entry?.Value;
        return entry is not null;
    }

    public async ValueTask<SharedEntry?> GetAsync(string key, CancellationToken token) =>
        (await call(new Call.Get(key), token)).Item?.ToEntry();

    public async ValueTask<IReadOnlyList<SharedEntry>> ListAsync(CancellationToken token) =>
        [.. (await call(new Call.List(), token)).Items.Select(item => item.ToEntry())];

    public async ValueTask SetAsync(string key, object? value, CancellationToken token) =>
        await call(new Call.Set(Item.Of(new SharedEntry(key, value))), token);

    public async ValueTask<bool> RemoveAsync(string key, CancellationToken token) =>
        (await call(new Call.Remove(key), token)).Number > 0;

    public async ValueTask ClearAsync(CancellationToken token) => await call(new Call.Clear(), token);

    public Task WhenSetAsync(string key, CancellationToken token) => call(new Call.WhenSet(key), token).AsTask();

    public async ValueTask<Lease> LeaseAsync(string key, Guid owner, CancellationToken token) =>
        new(key, owner, (await call(new Call.Lease(key, owner), token)).Item?.ToEntry());

    public async ValueTask CommitAsync(Lease lease, object? value)
    {
        Item item;
        try
        {
            item = Item.Of(new SharedEntry(lease.Key, value));
        }
        catch
        {
            await ReleaseAsync(lease);
            throw;
        }

        await call(new Call.Commit(item, lease.Owner));
    }

    public async ValueTask ReleaseAsync(Lease lease) => await call(new Call.Release(lease.Key, lease.Owner));

    public async ValueTask EnqueueAsync(string queue, object? value, double priority, CancellationToken token) =>
        await call(new Call.Enqueue(Item.Of(queue, new QueueItem(value, priority, 0))), token);

    public async ValueTask<IReadOnlyList<QueueItem>> PeekAsync(string queue, int most, CancellationToken token) =>
        [.. (await call(new Call.Peek(queue, most), token)).Items.Select(item => item.ToQueued())];

    public async ValueTask<QueueItem?> TryDequeueAsync(string queue) =>
        (await call(new Call.TryDequeue(queue))).Item?.ToQueued();

    public async Task<QueueItem> DequeueAsync(string queue, CancellationToken token) =>
        (await call(new Call.Dequeue(queue), token)).Item!.ToQueued();

    public async ValueTask ReturnAsync(string queue, QueueItem item) =>
        await call(new Call.Return(Item.Of(queue, item)));

    public IRunStore JoinRun() => this;

    public async ValueTask<long> TakeTicketAsync(string counter) => (await call(new Call.TakeTicket(counter))).Number;

    public async Task<int> ArriveAsync(Barrier barrier, CancellationToken token) =>
        (int)(await call(new Call.Arrive(barrier), token)).Number;

    public async ValueTask ReportAsync(Headcount headcount) => await call(new Call.CountHeads(headcount));
}
