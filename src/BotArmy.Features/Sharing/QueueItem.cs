namespace BotArmy.Features.Sharing;

/// <param name="Arrival">Orders items of equal priority.</param>
public sealed record QueueItem(object? Value, double Priority, long Arrival);
