using BotArmy.Features.Sharing;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Sharing;

/// <summary>
/// One server's copy of an army's shared data. Every server makes all servers' calls on a local store, in the journal's
/// sequence, so each copy has the same values, leases and waiting lines. Only <see cref="Read"/> is for any thread.
/// </summary>
internal sealed class StoreReplica
{
    private readonly LocalStore store = new();
    private readonly LocalRunStore barriers = new();
    private readonly Dictionary<string, long> tickets = [];
    private readonly Dictionary<string, Headcount> heads = [];

    // Calls that wait, and leases that are held. Those that have their answer are swept out now and then.
    private readonly Dictionary<(string Server, long Number), Open> open = [];
    private readonly Dictionary<(string Key, Guid Owner), Open> leases = [];
    private int sweepAt = 1000;
    private long sequence;

    public StoreReplica(Saved saved)
    {
        foreach (var item in saved.Contents.Values)
        {
            View.Set(item.Name, item.Value);
        }

        foreach (var item in saved.Contents.Queued)
        {
            Put(item);
            sequence = Math.Max(sequence, item.Arrival);
        }

        foreach (var (server, number, call) in saved.Calls)
        {
            Apply(server, number, call);
        }

        (tickets, heads, sequence) = (new(saved.Tickets), new(saved.Heads), Math.Max(sequence, saved.Sequence));
    }

    public StoreContents Contents => StoreContents.Of(store);

    private BlockingStore View => new(store, default);

    public CallResult Read(RemoteCall.Reading call) => call switch
    {
        RemoteCall.Get(var key) => AnswerWith(View.Get(key)),
        RemoteCall.Peek(var queue, var most) =>
            new() { Items = [.. View.Peek(queue, most).Select(item => StoreItem.Of(queue, item))] },
        _ => new() { Items = [.. View.List().Select(StoreItem.Of)] },
    };

    /// <returns>Null if the call has nothing to answer with.</returns>
    public Task<CallResult>? Apply(string server, long number, RemoteCall call)
    {
        sequence++;
        switch (call)
        {
            case RemoteCall.Set(var item):
                View.Set(item.Name, item.Value);
                return null;
            case RemoteCall.Remove(var key):
                return Task.FromResult(new CallResult { Number = View.Remove(key) ? 1 : 0 });
            case RemoteCall.Clear:
                View.Clear();
                return null;
            case RemoteCall.Commit(var item, var owner):
                store.CommitAsync(EndLease(item.Name, owner) ?? throw Expired(item.Name), item.Value).AsTask();
                return null;
            case RemoteCall.Release(var key, var owner):
                Release(key, owner);
                return null;
            case RemoteCall.Enqueue(var item):
                store.CheckRoom(item.Name, item.Priority);
                Put(item with { Arrival = sequence });
                return null;
            case RemoteCall.Return(var item):
                Put(item);
                return null;
            case RemoteCall.TryDequeue(var queue):
                return Task.FromResult(
                    new CallResult { Item = View.TryDequeue(queue) is { } first ? StoreItem.Of(queue, first) : null });
            case RemoteCall.TakeTicket(var counter):
                return Task.FromResult(
                    new CallResult { Number = (tickets[counter] = tickets.GetValueOrDefault(counter) + 1) - 1 });
            case RemoteCall.CountHeads(var count):
                heads[server] = count;
                return null;
            default:
                return Wait(server, number, call);
        }
    }

    /// <summary>Tells barriers who can still come, once each of these servers has said.</summary>
    public void CountHeads(IReadOnlyList<string> servers)
    {
        var all = servers.Count > 0 && servers.All(heads.ContainsKey)
            ? new Headcount(servers.Sum(each => heads[each].Planned), servers.Sum(each => heads[each].Remaining))
            : new Headcount(long.MaxValue, long.MaxValue);
        barriers.ReportAsync(all).AsTask();
    }

    public void Withdraw(string server, long number) => open.GetValueOrDefault((server, number))?.Withdrawal.Cancel();

    /// <summary>
    /// Withdraws what a server waits for, and then frees what it holds. Null stands for every server.
    /// </summary>
    public void Forget(string? server)
    {
        var theirs = InSequence().Where(call => call.Made.Server == (server ?? call.Made.Server)).ToList();
        theirs.ForEach(call => call.Withdrawal.Cancel());
        foreach (var lease in theirs.Select(call => call.Made.Call).OfType<RemoteCall.Lease>())
        {
            Release(lease.Key, lease.Owner);
        }
    }

    /// <summary>
    /// The store, and the calls that bring its leases and waiting lines back when they are made again.
    /// </summary>
    public Saved Save()
    {
        var held = InSequence().Where(call => call.Held is not null).ToList();
        var overtaken = held.Where(call => !ReferenceEquals(call.Held!.Current, View.Get(call.Held.Key)))
            .SelectMany(call => View.Get(call.Held!.Key) is { } entry
                ? new RemoteCall[] { new RemoteCall.Set(StoreItem.Of(entry)) }
                : [new RemoteCall.Set(
                    new StoreItem(call.Held.Key, SerializedValue.Empty)), new RemoteCall.Remove(call.Held.Key)]);
        var waiting = InSequence().Where(call => !call.Task.IsCompleted);
        return new Saved(
            Contents,
            [
                .. held.Select(call => call.Made),
                .. overtaken.Select(call => new Made("", 0, call)),
                .. waiting.Select(call => call.Made),
            ],
            tickets,
            heads,
            sequence);
    }

    private static CallResult AnswerWith(SharedEntry? entry) =>
        entry is null ? CallResult.None : new() { Item = StoreItem.Of(entry) };

    private static BotArmyException Expired(string key) => new(
        ErrorId.InvalidOperation,
        $"The update of the shared key '{key}' took too long, and was given up. Try it again.");

    private static async Task<CallResult> AnswerAsync(Task task, RemoteCall call)
    {
        await task;
        return (task, call) switch
        {
            (Task<Lease> lease, _) => AnswerWith(lease.Result.Current),
            (Task<QueueItem> item, RemoteCall.Dequeue(var queue)) => new() { Item = StoreItem.Of(queue, item.Result) },
            (Task<int> passed, _) => new() { Number = passed.Result },
            _ => CallResult.None,
        };
    }

    private void Put(StoreItem item) =>
        store.ReturnAsync(item.Name, new QueueItem(item.Value, item.Priority, item.Arrival)).AsTask();

    private IEnumerable<Open> InSequence() => open.Values.OrderBy(call => call.Sequence);

    private Task<CallResult> Wait(string server, long number, RemoteCall call)
    {
        var withdrawal = new CancellationTokenSource();
        var task = call switch
        {
            RemoteCall.Lease(var key, var owner) => store.LeaseAsync(key, owner, withdrawal.Token).AsTask(),
            RemoteCall.Dequeue(var queue) => store.DequeueAsync(queue, withdrawal.Token),
            RemoteCall.Arrive(var barrier) => barriers.ArriveAsync(barrier, withdrawal.Token),
            RemoteCall.WhenSet(var key) => store.WhenSetAsync(key, withdrawal.Token),
            _ => throw new BotArmyException(ErrorId.InvalidArgument, $"{call.GetType().Name} is no call to a store."),
        };
        var made = open[(server, number)] = new Open(new Made(server, number, call), sequence, task, withdrawal);
        if (call is RemoteCall.Lease lease)
        {
            leases[(lease.Key, lease.Owner)] = made;
        }

        Sweep();
        return AnswerAsync(task, call);
    }

    private void Release(string key, Guid owner)
    {
        if (EndLease(key, owner) is { } lease)
        {
            store.ReleaseAsync(lease).AsTask();
        }
    }

    private Lease? EndLease(string key, Guid owner)
    {
        if (leases.GetValueOrDefault((key, owner)) is not { Held: { } lease } call)
        {
            return null;
        }

        leases.Remove((key, owner));
        open.Remove((call.Made.Server, call.Made.Number));
        return lease;
    }

    private void Sweep()
    {
        if (open.Count >= sweepAt)
        {
            open.Where(call => call.Value is { Task.IsCompleted: true, Held: null }).ToList()
                .ForEach(call => open.Remove(call.Key));
            leases.Where(call => call.Value.Task.IsCanceled).ToList().ForEach(call => leases.Remove(call.Key));
            sweepAt = Math.Max(sweepAt, 2 * open.Count);
        }
    }

    internal sealed record Made(string Server, long Number, RemoteCall Call);

    internal sealed record Saved(
        StoreContents Contents,
        IReadOnlyList<Made> Calls,
        Dictionary<string, long> Tickets,
        Dictionary<string, Headcount> Heads,
        long Sequence)
    {
        public static Saved Of(StoreContents contents) => new(contents, [], [], [], 0);
    }

    private sealed record Open(Made Made, long Sequence, Task Task, CancellationTokenSource Withdrawal)
    {
        public Lease? Held => Task is Task<Lease> { IsCompletedSuccessfully: true } granted ? granted.Result : null;
    }
}
