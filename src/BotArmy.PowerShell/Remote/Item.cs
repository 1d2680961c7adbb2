using BotArmy.Engine.Sharing;
using BotArmy.PowerShell.Travel;

namespace BotArmy.PowerShell.Remote;

/// <summary>A shared value under its key, or a queued one under its queue's name.</summary>
internal sealed record Item(string Name, Parcel Value, double Priority = 0, long Arrival = 0)
{
    /// <summary>A server's store holds parcels already, and a console's holds the values themselves.</summary>
    public static Item Of(SharedEntry entry) =>
        new(entry.Key, entry.Value as Parcel ?? Parcel.Of(StoreContents.NameOf(entry.Key), entry.Value));

    public static Item Of(string queue, QueueItem item) => new(
        queue, item.Value as Parcel
            ?? Parcel.Of($"An item of the queue '{queue}'", item.Value), item.Priority, item.Arrival);

    public SharedEntry ToEntry() => new(Name, Value.Value);

    public QueueItem ToQueued() => new(Value.Value, Priority, Arrival);
}
