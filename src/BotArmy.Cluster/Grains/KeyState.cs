namespace BotArmy.Cluster.Grains;

/// <summary>A shared value, the lease on it, and who waits for either.</summary>
internal sealed class KeyState : SharedState
{
    public StoreItem? Item { get; set; }

    /// <summary>Rises with each write, so that a cache can tell which of two values is the later.</summary>
    public long Version { get; set; }

    public Updater? Holder { get; set; }

    /// <summary>A plain write has come since the lease began. It counts as the later of the two.</summary>
    public bool IsOverwritten { get; set; }

    public List<Updater> Updaters { get; set; } = [];

    public List<Ticket> Watchers { get; set; } = [];

    public override void Preload(IReadOnlyList<StoreItem> items) => Item = items is [var only] ? only : null;

    public override CallResult Read(RemoteCall.Reading call) => new() { Item = Item, Number = Version };

    public override IEnumerable<string> Awaited() =>
        Holder is not null && Updaters.Count > 0 ? [Holder.Ticket.Server] : [];

    protected override CallResult? Do(Ticket ticket, Change change)
    {
        switch ((change as Change.Call)?.Made)
        {
            case RemoteCall.Set(var item):
                IsOverwritten = true;
                Write(item);
                return CallResult.None;
            case RemoteCall.Remove when Item is not null:
                IsOverwritten = true;
                Write(null);
                return new() { Number = 1 };
            case RemoteCall.WhenSet when Item is null:
                Watchers.Add(ticket);
                return null;
            case RemoteCall.Lease(_, var owner):
                Updaters.Add(new(ticket, owner));
                GrantIfFree();
                return null;
            case RemoteCall.Commit(var item, var owner) when Holder?.Owner == owner:
                if (!IsOverwritten)
                {
                    Write(item);
                }

                EndLease();
                return new() { Number = 1 };
            case RemoteCall.Release(_, var owner) when Holder?.Owner == owner:
                EndLease();
                return CallResult.None;
            case RemoteCall.Remove or RemoteCall.WhenSet or RemoteCall.Commit or RemoteCall.Release:
                return CallResult.None;
            default:
                throw Unknown(change);
        }
    }

    protected override bool Withdraw(Ticket ticket) =>
        Watchers.Remove(ticket) || Updaters.RemoveAll(updater => updater.Ticket == ticket) > 0;

    /// <summary>A silent server's updaters are withdrawn too, or each in turn would hold the others up.</summary>
    protected override void Release(string server, Absence absence)
    {
        Updaters.FindAll(updater => updater.Ticket.Server == server).ForEach(updater => Answer(updater.Ticket, null));
        Updaters.RemoveAll(updater => updater.Ticket.Server == server);
        Watchers.RemoveAll(watcher => watcher.Server == server && absence == Absence.Gone);
        if (Holder?.Ticket.Server == server)
        {
            EndLease();
        }
    }

    private void Write(StoreItem? item)
    {
        Item = item;
        Version++;
        if (item is not null)
        {
            Watchers.ForEach(watcher => Answer(watcher, CallResult.None));
            Watchers.Clear();
        }
    }

    private void EndLease()
    {
        Holder = null;
        GrantIfFree();
    }

    private void GrantIfFree()
    {
        if (Holder is null && Updaters is [var first, ..])
        {
            Updaters.RemoveAt(0);
            Holder = first;
            IsOverwritten = false;
            Answer(first.Ticket, new() { Item = Item });
        }
    }

    internal sealed record Updater(Ticket Ticket, Guid Owner);
}
