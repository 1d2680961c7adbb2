namespace BotArmy.Engine.Sharing;

/// <param name="Arrival">Orders items of equal priority.</param>
internal sealed record QueueItem(object? Value, double Priority, long Arrival);
