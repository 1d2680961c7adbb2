using System.Text.Json.Serialization;
using BotArmy.Features.Sharing;

namespace BotArmy.Cluster.Grains;

/// <summary>A priority queue, and who waits at it. While it has items, nobody does.</summary>
internal sealed class QueueState : SharedState
{
    [JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)]
    public SortedSet<StoreItem> Items { get; } = new(Comparer<StoreItem>.Create(
        (one, other) => (one.Priority, one.Arrival).CompareTo((other.Priority, other.Arrival))));

    public long LastArrival { get; set; }

    public List<Ticket> Takers { get; set; } = [];

    public override void Preload(IReadOnlyList<StoreItem> items) =>
        Items.UnionWith(items.Select(item => item with { Arrival = ++LastArrival }));

    public override CallResult Read(RemoteCall.Reading call) =>
        call is RemoteCall.Peek(_, var most) ? new() { Items = [.. Items.Take(most)] } : throw Unknown(call);

    protected override CallResult? Do(Ticket ticket, Change change)
    {
        switch ((change as Change.Call)?.Made)
        {
            case RemoteCall.Enqueue(var item):
                LocalStore.CheckRoom(item.Name, Items.Count, item.Priority);
                return Put(item with { Arrival = ++LastArrival });
            case RemoteCall.Return(var item):
                return Put(item);
            case RemoteCall.Dequeue or RemoteCall.TryDequeue when Items.Min is { } first:
                Items.Remove(first);
                return new() { Item = first };
            case RemoteCall.Dequeue:
                Takers.Add(ticket);
                return null;
            case RemoteCall.TryDequeue:
                return CallResult.None;
            case RemoteCall.Clear:
                Items.Clear();
                return CallResult.None;
            default:
                throw Unknown(change);
        }
    }

    protected override bool Withdraw(Ticket ticket) => Takers.Remove(ticket);

    /// <summary>An item that was handed to a lost server may have been used, so it does not come back.</summary>
    protected override void Release(string server, Absence absence) =>
        Takers.RemoveAll(taker => taker.Server == server);

    private CallResult Put(StoreItem item)
    {
        if (Takers is [var first, ..])
        {
            Takers.RemoveAt(0);
            Answer(first, new() { Item = item });
        }
        else
        {
            Items.Add(item);
        }

        return CallResult.None;
    }
}
