using System.Collections.Concurrent;
using BotArmy.Cluster.Grains;
using BotArmy.Engine.Load;
using BotArmy.Features.Feeds;

namespace BotArmy.Cluster.Sharing;

/// <summary>An army's values, queues, barriers, feeds and links, as one server uses them.</summary>
internal sealed class SharedData(SharedLink link, PreloadedData preloaded) : IFeedPositions
{
    private const int MostAtOnce = 64;

    private static readonly SharedName Index = new(SharedName.Index);
    private static readonly SharedName Links = new(SharedName.Links);
    private static readonly SharedName Barriers = new(SharedName.Barriers);

    private readonly ConcurrentDictionary<string, Lazy<FeedBlocks>> feeds = [];
    private readonly ConcurrentDictionary<KeyCopy, bool> kept = [];

    // The keys that each line of control has leases on. Only that line uses its list.
    private readonly ConcurrentDictionary<Guid, List<string>> leases = [];

    public SharedLink Link => link;

    /// <summary>A <see cref="RemoteCaller"/>, for all calls but those for letters and headcounts.</summary>
    public async ValueTask<CallResult> CallAsync(RemoteCall call, CancellationToken token = default) => call switch
    {
        RemoteCall.Get(var key, var cannotWait) =>
            (cannotWait ? Keep(key).Latest : null) ?? await link[KeyNamed(key)].Copy.ReadAsync(token),
        RemoteCall.List => new() { Items = await ItemsAsync(SharedName.Key).WaitAsync(token) },
        RemoteCall.Peek(var queue, _) => await ReadAsync(QueueNamed(queue), call).WaitAsync(token),
        RemoteCall.FindLinks => await ReadAsync(Links, call).WaitAsync(token),
        RemoteCall.Clear => await ClearAsync(),
        RemoteCall.Lease lease => await LeaseAsync(lease, token),
        RemoteCall.Commit(var item, var owner) => await EndLeaseAsync(item.Name, owner, call),
        RemoteCall.Release(var key, var owner) => await EndLeaseAsync(key, owner, call),
        _ => await AskAsync(GrainOf(call), call, token) ?? throw new OperationCanceledException(token),
    };

    public ValueTask<long> TakeAsync(string feed, int rows) => feeds.GetOrAdd(feed, _ => new(() =>
    {
        var name = new SharedName(SharedName.Feed, feed);
        return new(link, link[name], change => SendAsync(name, change, isForBot: false), rows);
    })).Value.TakeAsync();

    public Task CountHeadsAsync(Change.CountHeads heads) => SendAsync(Barriers, heads, isForBot: false);

    /// <summary>Has <see cref="RenewKeptAsync"/> keep a copy of the key, for templates.</summary>
    public KeyCopy Keep(string key)
    {
        var copy = link[KeyNamed(key)].Copy;
        _ = kept.ContainsKey(copy) || kept.TryAdd(copy, true);
        return copy;
    }

    public Task RenewKeptAsync() => Task.WhenAll(kept.Keys.Select(copy => copy.RenewAsync()));

    public async Task<StoreContents> ContentsAsync() =>
        new(await ItemsAsync(SharedName.Key), await ItemsAsync(SharedName.Queue));

    /// <summary>Takes all of it out of the store, when the army is forgotten.</summary>
    public async Task EraseAsync()
    {
        await EachAsync(await WrittenAsync(), async name => await link[name].Grain.ClearAsync());
        await link[Index].Grain.ClearAsync();
    }

    private static SharedName KeyNamed(string key) => new(SharedName.Key, key);

    private static SharedName QueueNamed(string queue) => new(SharedName.Queue, queue);

    private static SharedName GrainOf(RemoteCall call) => call switch
    {
        RemoteCall.Set(var item) => KeyNamed(item.Name),
        RemoteCall.Remove(var key) => KeyNamed(key),
        RemoteCall.WhenSet(var key) => KeyNamed(key),
        RemoteCall.Enqueue(var item) => QueueNamed(item.Name),
        RemoteCall.Return(var item) => QueueNamed(item.Name),
        RemoteCall.TryDequeue(var queue) => QueueNamed(queue),
        RemoteCall.Dequeue(var queue) => QueueNamed(queue),
        RemoteCall.Arrive => Barriers,
        RemoteCall.Link or RemoteCall.Unlink or RemoteCall.Leave => Links,
        _ => throw new BotArmyException(ErrorId.InvalidArgument, $"{call.GetType().Name} is no call to a store."),
    };

    private static Task EachAsync(IEnumerable<SharedName> names, Func<SharedName, Task> act) => Parallel.ForEachAsync(
        names, new ParallelOptions { MaxDegreeOfParallelism = MostAtOnce }, async (name, _) => await act(name));

    /// <summary>A caller that is cancelled does not wait long for a grain that is silent.</summary>
    /// <returns>Null if the call was withdrawn, or given up.</returns>
    private async Task<CallResult?> AskAsync(SharedName name, RemoteCall call, CancellationToken token)
    {
        var answer = SendAsync(name, new Change.Call(call), isForBot: true, token);
        await ((Task)answer.WaitAsync(token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (await link.Clock.EndsWithinAsync(answer, ILoadShare.ShortestStall, CancellationToken.None))
        {
            return await answer;
        }

        _ = GiveBackAsync(name, call, answer);
        return null;
    }

    private async Task GiveBackAsync(SharedName name, RemoteCall call, Task<CallResult?> late)
    {
        RemoteCall? undo = (call, await late) switch
        {
            (RemoteCall.Dequeue or RemoteCall.TryDequeue, { Item: { } item }) => new RemoteCall.Return(item),
            (RemoteCall.Lease(var key, var owner), not null) => new RemoteCall.Release(key, owner),
            _ => null,
        };
        await (undo is null ? Task.CompletedTask : SendAsync(name, new Change.Call(undo), isForBot: false));
    }

    /// <summary>A grain's name goes into the index before anything is written to it, so that it can be found.</summary>
    private async Task<CallResult?> SendAsync(
        SharedName name, Change change, bool isForBot, CancellationToken token = default)
    {
        var queue = link[name];
        if (queue.Indexed is not { IsCompletedSuccessfully: true })
        {
            var since = link.Clock.Now;
            await (queue.Indexed is { IsFaulted: false } earlier
                ? earlier
                : queue.Indexed = link[Index].SendAsync(new Change.AddName(name), false, CancellationToken.None));
            link.CountWait(isForBot ? since : link.Clock.Now);
        }

        return await queue.SendAsync(change, isForBot, token);
    }

    private async Task<CallResult> ReadAsync(SharedName name, RemoteCall reading)
    {
        var since = link.Clock.Now;
        var bytes = WireFormat.Write(reading);
        var result = await link.CallAsync<CallResult>(() => link[name].Grain.ReadAsync(bytes, link.Server, null));
        link.CountWait(since);
        return result;
    }

    private async Task<HashSet<SharedName>> WrittenAsync() =>
    [
        .. from item in (await ReadAsync(Index, new RemoteCall.List())).Items
           let parts = item.Name.Split('/', 2)
           select new SharedName(parts[0], parts[1]),
    ];

    private async Task<List<StoreItem>> ItemsAsync(string kind)
    {
        var written = await WrittenAsync();
        var found = new ConcurrentBag<IEnumerable<StoreItem>>(
            preloaded.Items.Where(each => each.Key.Kind == kind && !written.Contains(each.Key)));
        await EachAsync(written.Where(name => name.Kind == kind), async name =>
        {
            var read = await ReadAsync(name, new RemoteCall.Peek(name.Name, int.MaxValue));
            found.Add(read.Item is null ? read.Items : [read.Item]);
        });
        return [.. found.SelectMany(items => items)];
    }

    private async Task<CallResult> ClearAsync()
    {
        var names = (await WrittenAsync()).Union(preloaded.Items.Select(each => each.Key));
        await EachAsync(names.Where(name => name.Kind is SharedName.Key or SharedName.Queue), name => SendAsync(
            name,
            new Change.Call(name.Kind == SharedName.Key ? new RemoteCall.Remove(name.Name) : new RemoteCall.Clear()),
            isForBot: false));
        return CallResult.None;
    }

    /// <summary>Only an update inside another can be part of a deadlock, so only that tells the index.</summary>
    private async Task<CallResult> LeaseAsync(RemoteCall.Lease lease, CancellationToken token)
    {
        string[] held = [.. leases.GetValueOrDefault(lease.Owner) ?? []];
        CallResult? granted;
        await NoteWaitAsync(held, lease.Key);
        try
        {
            // The grain withdraws the waits of a server that stood still, which then asks again.
            while ((granted = await AskAsync(KeyNamed(lease.Key), lease, token)) is null)
            {
                token.ThrowIfCancellationRequested();
            }
        }
        finally
        {
            await NoteWaitAsync(held, null);
        }

        leases.GetOrAdd(lease.Owner, _ => []).Add(lease.Key);
        link[KeyNamed(lease.Key)].Hold(1);
        return granted;
    }

    private Task NoteWaitAsync(string[] held, string? wanted) =>
        held is [] ? Task.CompletedTask : link[Index].SendAsync(new Change.WaitFor(held, wanted), isForBot: true);

    private async Task<CallResult> EndLeaseAsync(string key, Guid owner, RemoteCall call)
    {
        if (leases.TryGetValue(owner, out var held) && held.Remove(key))
        {
            link[KeyNamed(key)].Hold(-1);
            _ = held.Count == 0 && leases.TryRemove(owner, out _);
        }

        return (await SendAsync(KeyNamed(key), new Change.Call(call), isForBot: true))!;
    }
}
