using BotArmy.Features.Sharing;
using BotArmy.Remote.Serialization;
using Barrier = BotArmy.Features.Sharing.Barrier;

namespace BotArmy.Remote.Client;

/// <summary>The shared data of an army in a cluster, for its bots and for a console alike.</summary>
public sealed class ClusterStore(RemoteCaller call) : ISharedStore, IRunStore
{
    /// <summary>It waits only the first time, and only for a key that no template of the plan names.</summary>
    public bool TryRead(string key, out object? value)
    {
        var entry =
            call(new RemoteCall.Get(key, CannotWait: true)).AsTask().GetAwaiter().GetResult().Item?.ToEntry();
        value = entry?.Value;
        return entry is not null;
    }

    public async ValueTask<SharedEntry?> GetAsync(string key, CancellationToken token) =>
        (await call(new RemoteCall.Get(key), token)).Item?.ToEntry();

    public async ValueTask<IReadOnlyList<SharedEntry>> ListAsync(CancellationToken token) =>
        [.. (await call(new RemoteCall.List(), token)).Items.Select(item => item.ToEntry())];

    public async ValueTask SetAsync(string key, object? value, CancellationToken token) =>
        await call(new RemoteCall.Set(StoreItem.Of(new SharedEntry(key, value))), token);

    public async ValueTask<bool> RemoveAsync(string key, CancellationToken token) =>
        (await call(new RemoteCall.Remove(key), token)).Number > 0;

    public async ValueTask ClearAsync(CancellationToken token) => await call(new RemoteCall.Clear(), token);

    public Task WhenSetAsync(string key, CancellationToken token) => call(new RemoteCall.WhenSet(key), token).AsTask();

    public async ValueTask<Lease> LeaseAsync(string key, Guid owner, CancellationToken token) =>
        new(key, owner, (await call(new RemoteCall.Lease(key, owner), token)).Item?.ToEntry());

    public async ValueTask<bool> CommitAsync(Lease lease, object? value)
    {
        StoreItem item;
        try
        {
            item = StoreItem.Of(new SharedEntry(lease.Key, value));
        }
        catch
        {
            await ReleaseAsync(lease);
            throw;
        }

        return (await call(new RemoteCall.Commit(item, lease.Owner))).Number > 0;
    }

    public async ValueTask ReleaseAsync(Lease lease) => await call(new RemoteCall.Release(lease.Key, lease.Owner));

    public async ValueTask EnqueueAsync(string queue, object? value, double priority, CancellationToken token) =>
        await call(new RemoteCall.Enqueue(StoreItem.Of(queue, new QueueItem(value, priority, 0))), token);

    public async ValueTask<IReadOnlyList<QueueItem>> PeekAsync(string queue, int most, CancellationToken token) =>
        [.. (await call(new RemoteCall.Peek(queue, most), token)).Items.Select(item => item.ToQueued())];

    public async ValueTask<QueueItem?> TryDequeueAsync(string queue) =>
        (await call(new RemoteCall.TryDequeue(queue))).Item?.ToQueued();

    public async Task<QueueItem> DequeueAsync(string queue, CancellationToken token) =>
        (await call(new RemoteCall.Dequeue(queue), token)).Item!.ToQueued();

    public async ValueTask ReturnAsync(string queue, QueueItem item) =>
        await call(new RemoteCall.Return(StoreItem.Of(queue, item)));

    public IRunStore JoinRun() => this;

    public async Task<int> ArriveAsync(Barrier barrier, CancellationToken token) =>
        (int)(await call(new RemoteCall.Arrive(barrier), token)).Number;

    public async ValueTask ReportAsync(Headcount headcount) => await call(new RemoteCall.CountHeads(headcount));
}
