using System.Collections.Concurrent;
using System.Threading.Channels;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Replication;

/// <summary>
/// Takes this server's orders to whichever server coordinates, in sequence, and as many at a time as wait.
/// </summary>
internal sealed class Outbox(Node node)
{
    private const int MostAtOnce = 2000;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(50);

    private readonly Channel<Pending> waiting = Channel.CreateUnbounded<Pending>(new() { SingleReader = true });
    private readonly ConcurrentDictionary<long, Pending> unsettled = new();
    private readonly Lock gate = new();
    private long lastNumber;

    /// <summary>
    /// Completes when every server has the order and it has its answer. Cancelling withdraws a call that waits.
    /// </summary>
    public async Task<CallResult> SubmitAsync(Guid army, Order order, CancellationToken token = default)
    {
        var pending = Enqueue(army, order);
        using var withdrawal = token.Register(() => Enqueue(army, new Order.Withdraw(pending.Entry.Number)));
        await pending.Kept.Task;
        return await (pending.Outcome ?? Task.FromResult(CallResult.None));
    }

    /// <summary>
    /// The journal says here what came of an entry, which it does before the coordinator confirms it.
    /// </summary>
    public void Settle(Entry entry, Task<CallResult>? outcome)
    {
        if (entry.Server == node.Self.Id && unsettled.TryRemove(entry.Number, out var pending))
        {
            pending.Outcome = outcome;
        }
    }

    public async Task RunAsync()
    {
        while (await waiting.Reader.WaitToReadAsync())
        {
            List<Pending> taken = [];
            while (taken.Count < MostAtOnce && waiting.Reader.TryRead(out var pending))
            {
                taken.Add(pending);
            }

            Entry[] entries = [.. taken.Select(pending => pending.Entry)];
            while (!await TrySendAsync(entries))
            {
                await Task.Delay(RetryDelay);
            }

            taken.ForEach(pending => pending.Kept.SetResult());
        }
    }

    private async Task<bool> TrySendAsync(Entry[] entries) => node.Coordinator switch
    {
        null => false,
        var self when self == node.Self => await node.Sequencer.TrySubmitAsync(entries),
        var other => await node.Peers.InsistAsync(
            other.Id, server => server.SubmitAsync(WireFormat.Write(entries))) is { } reply
            && WireFormat.Read<bool>(reply),
    };

    private Pending Enqueue(Guid army, Order order)
    {
        lock (gate)
        {
            var pending = new Pending(new Entry(node.Self.Id, ++lastNumber, army, order));
            unsettled[lastNumber] = pending;
            waiting.Writer.TryWrite(pending);
            return pending;
        }
    }

    private sealed class Pending(Entry entry)
    {
        public Entry Entry => entry;

        public TaskCompletionSource Kept { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<CallResult>? Outcome { get; set; }
    }
}
