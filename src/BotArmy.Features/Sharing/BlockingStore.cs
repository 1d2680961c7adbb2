namespace BotArmy.Features.Sharing;

/// <summary>
/// A store as a script uses it: on a thread of its own, which may block until the token is cancelled.
/// </summary>
public readonly struct BlockingStore(ISharedStore store, CancellationToken token)
{
    // A block runs on its caller's thread, so the thread is what holds nested leases.
    [ThreadStatic]
    private static Guid? owner;

    [ThreadStatic]
    private static Stack<string>? leased;

    public ISharedStore Inner => store;

    /// <summary>The keys whose blocks are running on this thread. A write to one would wait for itself.</summary>
    public static string[] Leased => leased is null ? [] : [.. leased];

    public static string NotIn(IEnumerable<string>? leased, string key) =>
        leased?.Contains(key, StringComparer.OrdinalIgnoreCase) != true
            ? key
            : throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"The shared key '{key}' is changed inside its own update. Output the new value from the outer block.");

    public SharedEntry? Get(string key) => Wait(store.GetAsync(key, token));

    public IEnumerable<SharedEntry> List() =>
        Wait(store.ListAsync(token)).OrderBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase);

    public void Set(string key, object? value) => Wait(store.SetAsync(NotLeased(key), value, token));

    public bool Remove(string key) => Wait(store.RemoveAsync(NotLeased(key), token));

    public void Clear() => Wait(store.ClearAsync(token));

    /// <summary>
    /// Replaces a value, with no other update of its key in between. If the change throws, nothing changes.
    /// </summary>
    public object? Update(string key, Func<SharedEntry?, object?> change) => Change(Lease(key), change);

    /// <summary>
    /// Gets a value, which the first caller makes while the others wait. If it throws, the next one tries.
    /// </summary>
    public object? GetOrInitialize(string key, Func<object?> create)
    {
        if (Get(key) is { } known)
        {
            return known.Value;
        }

        var lease = Lease(key);
        if (lease.Current is { } made)
        {
            Wait(store.ReleaseAsync(lease));
            return made.Value;
        }

        return Initialize(lease, create);
    }

    /// <param name="lease">Of a key that is not set. Its owner holds whatever the block leases in turn.</param>
    public object? Initialize(Lease lease, Func<object?> create)
    {
        var outer = owner;
        owner = lease.Owner;
        try
        {
            // A plain write during the lease wins, and every caller must get the same value.
            var value = Change(lease, made => made is null ? create() : made.Value);
            return Get(lease.Key) is { } stored ? stored.Value : value;
        }
        finally
        {
            owner = outer;
        }
    }

    public void Enqueue(string queue, object? value, double priority) =>
        Wait(store.EnqueueAsync(queue, value, priority, token));

    public IReadOnlyList<QueueItem> Peek(string queue, int most) => Wait(store.PeekAsync(queue, most, token));

    public QueueItem? TryDequeue(string queue)
    {
        token.ThrowIfCancellationRequested();
        return Wait(store.TryDequeueAsync(queue));
    }

    private static string NotLeased(string key) => NotIn(leased, key);

    private static T Wait<T>(ValueTask<T> pending) =>
        pending.IsCompletedSuccessfully ? pending.Result : pending.AsTask().GetAwaiter().GetResult();

    private static void Wait(ValueTask pending) => pending.AsTask().GetAwaiter().GetResult();

    private Lease Lease(string key) => Wait(store.LeaseAsync(NotLeased(key), owner ??= Guid.NewGuid(), token));

    private object? Change(Lease lease, Func<SharedEntry?, object?> change)
    {
        object? value;
        (leased ??= new()).Push(lease.Key);
        try
        {
            token.ThrowIfCancellationRequested();
            value = change(lease.Current);
        }
        catch
        {
            Wait(store.ReleaseAsync(lease));
            throw;
        }
        finally
        {
            leased.Pop();
        }

        return Wait(store.CommitAsync(lease, value)) ? value : Change(Lease(lease.Key), change);
    }
}
