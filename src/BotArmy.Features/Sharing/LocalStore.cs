namespace BotArmy.Features.Sharing;

/// <summary>The store of one process. Whatever need not wait for another caller is complete when it returns.</summary>
public sealed class LocalStore : ISharedStore
{
    private readonly LocalValues values = new();
    private readonly LocalQueues queues = new();

    public IReadOnlyList<string> QueueNames => queues.Names();

    /// <summary>Refuses an item that a queue of this length cannot take.</summary>
    public static void CheckRoom(string queue, int length, double priority) =>
        LocalQueues.CheckRoom(queue, length, priority);

    public bool TryRead(string key, out object? value)
    {
        var entry = values.Get(key);
        value = entry?.Value;
        return entry is not null;
    }

    public ValueTask<SharedEntry?> GetAsync(string key, CancellationToken token) => new(values.Get(key));

    public ValueTask<IReadOnlyList<SharedEntry>> ListAsync(CancellationToken token) => new(values.List());

    public ValueTask SetAsync(string key, object? value, CancellationToken token)
    {
        values.Set(key, value);
        return ValueTask.CompletedTask;
    }

    public ValueTask<bool> RemoveAsync(string key, CancellationToken token) => new(values.Remove(key));

    public ValueTask ClearAsync(CancellationToken token)
    {
        values.Clear();
        queues.Clear();
        return ValueTask.CompletedTask;
    }

    public Task WhenSetAsync(string key, CancellationToken token) => values.WhenSet(key, token);

    public ValueTask<Lease> LeaseAsync(string key, Guid owner, CancellationToken token) =>
        values.Lease(key, owner, token);

    public ValueTask<bool> CommitAsync(Lease lease, object? value)
    {
        values.Commit(lease, value);
        return new(true);
    }

    public ValueTask ReleaseAsync(Lease lease)
    {
        values.Release(lease);
        return ValueTask.CompletedTask;
    }

    public ValueTask EnqueueAsync(string queue, object? value, double priority, CancellationToken token)
    {
        queues.Enqueue(queue, value, priority);
        return ValueTask.CompletedTask;
    }

    public ValueTask<IReadOnlyList<QueueItem>> PeekAsync(string queue, int most, CancellationToken token) =>
        new(queues.Peek(queue, most));

    public ValueTask<QueueItem?> TryDequeueAsync(string queue) => new(queues.TryDequeue(queue));

    public Task<QueueItem> DequeueAsync(string queue, CancellationToken token) => queues.Dequeue(queue, token);

    public ValueTask ReturnAsync(string queue, QueueItem item)
    {
        queues.Put(queue, item);
        return ValueTask.CompletedTask;
    }

    public IRunStore JoinRun() => new LocalRunStore();
}
