namespace BotArmy.Features.Sharing;

/// <summary>Named priority queues. A queue exists while it has items, and then no one waits at it.</summary>
internal sealed class LocalQueues
{
    public const int MostItems = 10_000_000;

    private readonly Lock gate = new();
    private readonly Dictionary<string, PriorityQueue<QueueItem, (double, long)>> queues =
        new(StringComparer.OrdinalIgnoreCase);

    private readonly WaitQueues<object?, QueueItem> takers;
    private long arrivals;

    public LocalQueues() => takers = new(gate);

    public IReadOnlyList<string> Names()
    {
        lock (gate)
        {
            return [.. queues.Keys];
        }
    }

    public void Enqueue(string name, object? value, double priority)
    {
        lock (gate)
        {
            CheckRoom(name, queues.GetValueOrDefault(name)?.Count ?? 0, priority);
            Put(name, new QueueItem(value, priority, arrivals++));
        }
    }

    public static void CheckRoom(string name, int length, double priority)
    {
        if (double.IsNaN(priority))
        {
            throw new BotArmyException(ErrorId.InvalidArgument, "A priority must be a number, and NaN is not.");
        }

        if (length >= MostItems)
        {
            throw new BotArmyException(
                ErrorId.LimitExceeded,
                $"The queue '{name}' is full, at {MostItems} items. Take items out as fast as they are added.");
        }
    }

    public void Put(string name, QueueItem item)
    {
        lock (gate)
        {
            if (takers.ServeFirst(name, item))
            {
                return;
            }

            if (!queues.TryGetValue(name, out var queue))
            {
                queues[name] = queue = new();
            }

            queue.Enqueue(item, (item.Priority, item.Arrival));
        }
    }

    public IReadOnlyList<QueueItem> Peek(string name, int most)
    {
        lock (gate)
        {
            return !queues.TryGetValue(name, out var queue) ? []
                : most == 1 ? [queue.Peek()]
                : [.. queue.UnorderedItems.OrderBy(entry => entry.Priority).Take(most).Select(entry => entry.Element)];
        }
    }

    public QueueItem? TryDequeue(string name)
    {
        lock (gate)
        {
            if (queues.TryGetValue(name, out var queue) && queue.Count == 1)
            {
                queues.Remove(name);
            }

            return queue?.Dequeue();
        }
    }

    public Task<QueueItem> Dequeue(string name, CancellationToken token)
    {
        lock (gate)
        {
            return TryDequeue(name) is { } item ? Task.FromResult(item) : takers.Join(name, null, token);
        }
    }

    public void Clear()
    {
        lock (gate)
        {
            queues.Clear();
        }
    }
}
