using BotArmy.Features.Sharing;

namespace BotArmy.Cluster.Grains;

/// <summary>What no single key knows: which names an army has written to, and which updates wait for which.</summary>
internal sealed class IndexState : SharedState
{
    public HashSet<SharedName> Names { get; set; } = [];

    /// <summary>By the key that is leased.</summary>
    public Dictionary<string, Wait> Waits { get; set; } = [];

    public override CallResult Read(RemoteCall.Reading call) =>
        new() { Items = [.. Names.Select(name => new StoreItem($"{name.Kind}/{name.Name}", SerializedValue.Empty))] };

    protected override CallResult Do(Ticket ticket, Change change)
    {
        switch (change)
        {
            case Change.AddName(var name):
                Names.Add(name);
                break;
            case Change.WaitFor(var held, null):
                held.ToList().ForEach(key => Waits.Remove(key.ToUpperInvariant()));
                break;
            case Change.WaitFor(var held, { } wanted):
                RefuseCycle(held, wanted);
                held.ToList().ForEach(key => Waits[key.ToUpperInvariant()] = new(ticket.Server, wanted));
                break;
            default:
                throw Unknown(change);
        }

        return CallResult.None;
    }

    protected override void Release(string server, Absence absence) =>
        Waits = Waits.Where(wait => wait.Value.Server != server).ToDictionary();

    /// <summary>No cycle is ever let in, so the walk ends.</summary>
    private void RefuseCycle(IReadOnlyList<string> held, string wanted)
    {
        for (var key = wanted; key is not null; key = Waits.GetValueOrDefault(key.ToUpperInvariant())?.Wanted)
        {
            if (held.Contains(key, StringComparer.OrdinalIgnoreCase))
            {
                throw new BotArmyException(ErrorId.InvalidOperation, Lease.Deadlock(key, wanted));
            }
        }
    }

    internal sealed record Wait(string Server, string Wanted);
}
