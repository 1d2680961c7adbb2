namespace BotArmy.Features.Sharing;

/// <summary>
/// All that bots share, in one process or across machines: values, queues, and each run's barriers.
/// Only data crosses it. Keys and names ignore case. Any thread may call any member, and none blocks.
/// </summary>
/// <remarks>
/// A member that waits settles soon after its token is cancelled, in exactly one of two ways: as cancelled, having
/// taken nothing, or with its result. The caller therefore awaits it even after cancelling.
/// </remarks>
public interface ISharedStore
{
    /// <summary>
    /// Reads this process's copy of a value, for templates, which cannot wait. While a cluster does not answer, the
    /// copy may be out of date.
    /// </summary>
    bool TryRead(string key, out object? value);

    /// <returns>Null if the key is not set.</returns>
    ValueTask<SharedEntry?> GetAsync(string key, CancellationToken token);

    ValueTask<IReadOnlyList<SharedEntry>> ListAsync(CancellationToken token);

    /// <summary>Never waits for a lease on the key; see <see cref="CommitAsync"/>.</summary>
    ValueTask SetAsync(string key, object? value, CancellationToken token);

    /// <returns>Whether the key was set.</returns>
    ValueTask<bool> RemoveAsync(string key, CancellationToken token);

    /// <summary>Removes every value and every queued item. Whoever waits goes on waiting.</summary>
    ValueTask ClearAsync(CancellationToken token);

    /// <summary>Completes when the key is set.</summary>
    Task WhenSetAsync(string key, CancellationToken token);

    /// <summary>Waits until no one else has a lease on the key. Each lease ends with a commit or a release.</summary>
    /// <param name="owner">The same for all leases that one line of control holds at once.</param>
    /// <exception cref="BotArmyException">The owner would wait for itself, directly or through others.</exception>
    ValueTask<Lease> LeaseAsync(string key, Guid owner, CancellationToken token);

    /// <summary>
    /// Writes the value and ends the lease. If the key was set or removed during the lease, that write counts as the
    /// later of the two, and stays.
    /// </summary>
    /// <returns>False if the lease was taken back, since its process stood still. Nothing is written then.</returns>
    ValueTask<bool> CommitAsync(Lease lease, object? value);

    /// <summary>Ends the lease, and changes nothing.</summary>
    ValueTask ReleaseAsync(Lease lease);

    ValueTask EnqueueAsync(string queue, object? value, double priority, CancellationToken token);

    /// <summary>The first items of a queue, in the order in which they would leave it.</summary>
    ValueTask<IReadOnlyList<QueueItem>> PeekAsync(string queue, int most, CancellationToken token);

    /// <returns>Null if the queue is empty.</returns>
    ValueTask<QueueItem?> TryDequeueAsync(string queue);

    /// <summary>Waits for an item. Those who wait are served in the order of their asking.</summary>
    Task<QueueItem> DequeueAsync(string queue, CancellationToken token);

    /// <summary>Puts back an item that its taker could not use, at the place that it had.</summary>
    ValueTask ReturnAsync(string queue, QueueItem item);

    /// <summary>The part of the store that lasts for one run. Each process calls it once a run.</summary>
    IRunStore JoinRun();
}
