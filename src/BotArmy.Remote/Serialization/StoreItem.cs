using BotArmy.Features.Sharing;

namespace BotArmy.Remote.Serialization;

/// <summary>A shared value under its key, or a queued one under its queue's name.</summary>
public sealed record StoreItem(string Name, SerializedValue Value, double Priority = 0, long Arrival = 0)
{
    /// <summary>A server's store holds parcels already, and a console's holds the values themselves.</summary>
    public static StoreItem Of(SharedEntry entry) =>
        new(entry.Key, entry.Value as SerializedValue
            ?? SerializedValue.Of(StoreContents.NameOf(entry.Key), entry.Value));

    public static StoreItem Of(string queue, QueueItem item) => new(
        queue, item.Value as SerializedValue
            ?? SerializedValue.Of($"An item of the queue '{queue}'", item.Value), item.Priority, item.Arrival);

    public SharedEntry ToEntry() => new(Name, Value.Value);

    public QueueItem ToQueued() => new(Value.Value, Priority, Arrival);
}
