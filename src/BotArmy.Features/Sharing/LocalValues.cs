using System.Collections.Concurrent;

namespace BotArmy.Features.Sharing;

/// <summary>Shared values and the leases on them. Reading takes no lock.</summary>
internal sealed class LocalValues
{
    private readonly Lock gate = new();
    private readonly ConcurrentDictionary<string, SharedEntry> entries = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Guid> holders = new(StringComparer.OrdinalIgnoreCase);

    // Leased keys that a plain write has reached since the lease began.
    private readonly HashSet<string> overwritten = new(StringComparer.OrdinalIgnoreCase);
    private readonly WaitQueues<Guid, Lease> updaters;
    private readonly WaitQueues<object?, bool> watchers;

    public LocalValues()
    {
        updaters = new(gate);
        watchers = new(gate);
    }

    public SharedEntry? Get(string key) => entries.TryGetValue(key, out var entry) ? entry : null;

    public IReadOnlyList<SharedEntry> List() => [.. entries.Values];

    public void Set(string key, object? value)
    {
        lock (gate)
        {
            MarkOverwritten(key);
            Write(key, value);
        }
    }

    public bool Remove(string key)
    {
        lock (gate)
        {
            var removed = entries.TryRemove(key, out _);
            if (removed)
            {
                MarkOverwritten(key);
            }

            return removed;
        }
    }

    public void Clear()
    {
        lock (gate)
        {
            overwritten.UnionWith(holders.Keys.Where(entries.ContainsKey));
            entries.Clear();
        }
    }

    public Task WhenSet(string key, CancellationToken token)
    {
        lock (gate)
        {
            return entries.ContainsKey(key) ? Task.CompletedTask : watchers.Join(key, null, token);
        }
    }

    public ValueTask<Lease> Lease(string key, Guid owner, CancellationToken token)
    {
        lock (gate)
        {
            if (!holders.ContainsKey(key))
            {
                return new(Grant(key, owner));
            }

            RefuseCycle(key, owner);
            return new(updaters.Join(key, owner, token));
        }
    }

    public void Commit(Lease lease, object? value)
    {
        lock (gate)
        {
            if (!overwritten.Contains(lease.Key))
            {
                Write(lease.Key, value);
            }

            Release(lease);
        }
    }

    public void Release(Lease lease)
    {
        lock (gate)
        {
            var key = lease.Key;
            holders.Remove(key);
            overwritten.Remove(key);
            if (updaters.CountOf(key) > 0)
            {
                updaters.ServeFirst(key, Grant(key, updaters.FirstOf(key)));
            }
        }
    }

    private Lease Grant(string key, Guid owner)
    {
        holders[key] = owner;
        return new Lease(key, owner, Get(key));
    }

    private void Write(string key, object? value)
    {
        entries[key] = new SharedEntry(key, value);
        watchers.ServeAll(key, true);
    }

    private void MarkOverwritten(string key)
    {
        if (holders.ContainsKey(key))
        {
            overwritten.Add(key);
        }
    }

    /// <summary>Follows who waits for whom. No cycle is ever let in, so the walk ends.</summary>
    private void RefuseCycle(string wanted, Guid owner)
    {
        for (var key = holders.ContainsValue(owner) ? wanted : null; key is not null;)
        {
            var holder = holders[key];
            if (holder == owner)
            {
                throw new BotArmyException(ErrorId.InvalidOperation, key == wanted
                    ? $"The shared key '{key}' is updated inside its own update. Let the outer block output the value."
                    : Sharing.Lease.Deadlock(key, wanted));
            }

            key = updaters.All.FirstOrDefault(waiter => waiter.Who == holder).Key;
        }
    }
}
