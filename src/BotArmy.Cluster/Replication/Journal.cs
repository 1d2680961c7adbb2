using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Membership;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Replication;

/// <summary>
/// This server's copy of what the cluster knows: its servers, and its armies with their books and shared data. It
/// changes
/// only by batches from the coordinator, and in the same way on every server, so any of them can take over.
/// </summary>
internal sealed class Journal(Node node)
{
    public const int MostFinished = 10;

    private readonly Clock clock = new(TimeProvider.System);
    private Dictionary<string, long> applied = [];
    private volatile Member[] servers = [];
    private volatile Campaign[] armies = [];
    private volatile Batch last = new(0, []);
    private string? following;
    private long heardAt;

    /// <summary>Held while anything changes, and by whoever reads more than one fact.</summary>
    public Lock Gate { get; } = new();

    /// <summary>In the order of their joining, which is the order in which they coordinate.</summary>
    public IReadOnlyList<Member> Servers => servers;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Campaign> Armies => armies;

    public Batch Last => last;

    public bool HasBegun => last.Version > 0;

    /// <summary>How long it is since the last batch. While an army runs, one comes each second.</summary>
    public TimeSpan Silence => clock.Now - new TimeSpan(Volatile.Read(ref heardAt));

    public static BotArmyException Busy() =>
        new(ErrorId.InvalidOperation, "An army is running already. Stop it first.");

    public Campaign? Find(Guid army) => Array.Find(armies, each => each.Id == army);

    public Batch Follow(string coordinator)
    {
        lock (Gate)
        {
            following = coordinator;
            return last;
        }
    }

    /// <returns>False if another coordinator has taken over from this one.</returns>
    public bool Append(string coordinator, Batch batch)
    {
        lock (Gate)
        {
            if (coordinator == following && batch.Version == last.Version + 1)
            {
                Volatile.Write(ref heardAt, clock.Now.Ticks);
                foreach (var entry in batch.Entries.Where(IsNew))
                {
                    node.Outbox.Settle(entry, Apply(entry));
                }

                last = batch;
            }

            return coordinator == following;
        }
    }

    public byte[] Save()
    {
        lock (Gate)
        {
            return WireFormat.Write(
                new Snapshot(last.Version, servers, applied, [.. armies.Select(army => army.Save())]));
        }
    }

    /// <returns>False if this server has a journal already, which then stays.</returns>
    public bool Restore(string coordinator, Snapshot snapshot)
    {
        lock (Gate)
        {
            if (HasBegun)
            {
                return false;
            }

            (following, servers, applied) = (coordinator, [.. snapshot.Servers], snapshot.Applied);
            armies = [.. snapshot.Armies.Select(saved => new Campaign(node, saved))];
            Volatile.Write(ref heardAt, clock.Now.Ticks);
            last = new Batch(snapshot.Version, []);
            return true;
        }
    }

    private bool IsNew(Entry entry)
    {
        if (entry.Number == 0)
        {
            return true;
        }

        // A server that was given up has no row, so nothing that it still sends is heeded.
        var isNew = applied.TryGetValue(entry.Server, out var before) && entry.Number > before;
        if (isNew)
        {
            applied[entry.Server] = entry.Number;
        }

        return isNew;
    }

    /// <summary>A refusal is the same on every server, and goes to whoever gave the order.</summary>
    private Task<CallResult>? Apply(Entry entry)
    {
        try
        {
            switch (entry.Order)
            {
                case Order.Admit(var server):
                    (servers, applied[server.Id]) = ([.. servers, server], 0);
                    node.Say($"{server.Address} is in the cluster, which has {servers.Length} now.");
                    return null;
                case Order.Lose(var id, var at):
                    Lose(Array.Find(servers, server => server.Id == id)!, at);
                    return null;
                case Order.Open open:
                    Open(entry.Army, open);
                    return null;
                default:
                    // A slow server may still report on an army that has long been forgotten.
                    return Find(entry.Army) is { } army ? army.Apply(entry)
                        : entry.Order is Order.Ask ? throw Campaign.Unknown() : null;
            }
        }
        catch (Exception fault)
        {
            return Task.FromException<CallResult>(fault);
        }
    }

    private void Lose(Member lost, DateTimeOffset at)
    {
        servers = [.. servers.Where(server => server != lost)];
        applied.Remove(lost.Id);
        node.Say($"{lost.Address} is lost to the cluster, which has {servers.Length} now.");
        foreach (var army in armies.Where(army => army.Stage != Stage.Over))
        {
            army.Lose(lost, at);
        }
    }

    private void Open(Guid id, Order.Open open)
    {
        if (open.IsLegacy && armies.Any(army => army.Stage != Stage.Over))
        {
            throw Busy();
        }

        if (Find(id) is null)
        {
            var forgotten = armies.Where(army => army.Stage == Stage.Over).SkipLast(MostFinished).ToList();
            forgotten.ForEach(army => node.Logs.Delete(army.Id));
            armies = [.. armies.Except(forgotten), new Campaign(node, Campaign.Saved.New(id, open))];
        }
    }
}
