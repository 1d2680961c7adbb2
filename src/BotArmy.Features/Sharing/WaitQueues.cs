namespace BotArmy.Features.Sharing;

/// <summary>
/// Callers that wait under a key, first come first served. Every member is called under the owner's gate. Cancelling
/// takes that gate too, so a waiter is either served or cancelled, and what it is served is never lost.
/// </summary>
/// <typeparam name="TWho">What is known of each waiter.</typeparam>
/// <typeparam name="TResult">What a waiter is served.</typeparam>
internal sealed class WaitQueues<TWho, TResult>(Lock gate)
{
    private readonly Dictionary<string, LinkedList<Waiter>> queues = new(StringComparer.OrdinalIgnoreCase);

    public int Count { get; private set; }

    /// <summary>Each queue's waiters, in order.</summary>
    public IEnumerable<(string Key, TWho Who)> All =>
        queues.SelectMany(queue => queue.Value.Select(waiter => (queue.Key, waiter.Who)));

    public int CountOf(string key) => queues.TryGetValue(key, out var queue) ? queue.Count : 0;

    public TWho FirstOf(string key) => queues[key].First!.Value.Who;

    public Task<TResult> Join(string key, TWho who, CancellationToken token)
    {
        if (!queues.TryGetValue(key, out var queue))
        {
            queues[key] = queue = new LinkedList<Waiter>();
        }

        var node = queue.AddLast(new Waiter(who));
        Count++;
        node.Value.Cancellation = token.Register(() =>
        {
            lock (gate)
            {
                if (node.List is not null)
                {
                    Remove(key, node).SetCanceled(token);
                }
            }
        });
        return node.Value.Task;
    }

    /// <returns>False if no one waits under the key.</returns>
    public bool ServeFirst(string key, TResult result)
    {
        if (!queues.TryGetValue(key, out var queue))
        {
            return false;
        }

        Remove(key, queue.First!).SetResult(result);
        return true;
    }

    public void ServeAll(string key, TResult result)
    {
        for (var left = CountOf(key); left > 0; left--)
        {
            ServeFirst(key, result);
        }
    }

    private Waiter Remove(string key, LinkedListNode<Waiter> node)
    {
        var queue = node.List!;
        queue.Remove(node);
        Count--;
        if (queue.Count == 0)
        {
            queues.Remove(key);
        }

        node.Value.Cancellation.Unregister();
        return node.Value;
    }

    // Asynchronously, so that no waiter's code runs under the gate.
    private sealed class Waiter(TWho who)
        : TaskCompletionSource<TResult>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public TWho Who => who;

        public CancellationTokenRegistration Cancellation { get; set; }
    }
}
