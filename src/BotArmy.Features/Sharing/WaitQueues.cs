namespace BotArmy.Features.Sharing;

/// <summary>
/// Callers that wait under a key, first come first served. Every member is called under the owner's gate. Cancelling
/// takes that gate too, so a waiter is either served or cancelled, and what it is served is never lost.
/// </summary>
/// <typeparam name="TWho">What is known of each waiter.</typeparam>
/// <typeparam name="TResult">What a waiter is served.</typeparam>
internal sealed class WaitQueues<TWho, TResult>(Lock gate)
{
    private readonly Dictionary<string, LinkedList<Waiter>> lines = new(StringComparer.OrdinalIgnoreCase);

    public int Count { get; private set; }

    /// <summary>Each line's waiters, in order.</summary>
    public IEnumerable<(string Key, TWho Who)> All =>
        lines.SelectMany(line => line.Value.Select(waiter => (line.Key, waiter.Who)));

    public int CountOf(string key) => lines.TryGetValue(key, out var line) ? line.Count : 0;

    public TWho FirstOf(string key) => lines[key].First!.Value.Who;

    public Task<TResult> Join(string key, TWho who, CancellationToken token)
    {
        if (!lines.TryGetValue(key, out var line))
        {
            lines[key] = line = new LinkedList<Waiter>();
        }

        var place = line.AddLast(new Waiter(who));
        Count++;
        place.Value.Withdrawal = token.Register(() =>
        {
            lock (gate)
            {
                if (place.List is not null)
                {
                    Remove(key, place).SetCanceled(token);
                }
            }
        });
        return place.Value.Task;
    }

    /// <returns>False if no one waits under the key.</returns>
    public bool ServeFirst(string key, TResult result)
    {
        if (!lines.TryGetValue(key, out var line))
        {
            return false;
        }

        Remove(key, line.First!).SetResult(result);
        return true;
    }

    public void ServeAll(string key, TResult result)
    {
        for (var left = CountOf(key); left > 0; left--)
        {
            ServeFirst(key, result);
        }
    }

    private Waiter Remove(string key, LinkedListNode<Waiter> place)
    {
        var line = place.List!;
        line.Remove(place);
        Count--;
        if (line.Count == 0)
        {
            lines.Remove(key);
        }

        place.Value.Withdrawal.Unregister();
        return place.Value;
    }

    // Asynchronously, so that no waiter's code runs under the gate.
    private sealed class Waiter(TWho who)
        : TaskCompletionSource<TResult>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public TWho Who => who;

        public CancellationTokenRegistration Withdrawal { get; set; }
    }
}
