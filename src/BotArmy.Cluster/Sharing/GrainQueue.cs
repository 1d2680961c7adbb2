using BotArmy.Cluster.Grains;

namespace BotArmy.Cluster.Sharing;

/// <summary>
/// One server's operations on one grain. One batch is under way at a time, and is sent again until it is confirmed;
/// what bots ask meanwhile makes up the next. While anything waits or is held, an empty one goes each second.
/// </summary>
internal sealed class GrainQueue(SharedLink link, ISharedGrain grain)
{
    private const int LargestBatch = 1000;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly List<Operation> unconfirmed = [];
    private readonly Dictionary<long, Operation> unanswered = [];
    private TaskCompletionSource? wake;
    private long lastNumber;
    private long received;
    private int holds;
    private bool isRunning;

    public ISharedGrain Grain => grain;

    public KeyCopy Copy => LazyInitializer.EnsureInitialized(ref field, () => new KeyCopy(link, grain));

    /// <summary>Completes when the army's index has this grain's name.</summary>
    public Task? Indexed { get; set; }

    /// <summary>The server has a lease or rows, or with -1 has given them up.</summary>
    public void Hold(int change)
    {
        lock (gate)
        {
            holds += change;
            Start();
        }
    }

    /// <param name="isForBot">A bot waits for it, so a delay is load that is not made.</param>
    /// <param name="token">Asks the grain to withdraw it. It may have its result all the same.</param>
    /// <returns>Null if it was withdrawn.</returns>
    public async Task<CallResult?> SendAsync(Change change, bool isForBot, CancellationToken token = default)
    {
        Operation operation;
        lock (gate)
        {
            operation = new(++lastNumber, change, isForBot ? link.Clock.Now : null);
            unconfirmed.Add(unanswered[operation.Number] = operation);
            wake?.TrySetResult();
            Start();
        }

        await using var withdrawal = token.Register(() => _ = SendAsync(new Change.Withdraw(operation.Number), false));
        return await operation.Task;
    }

    /// <summary>The same answer may come twice: from the observer, and with a batch.</summary>
    public void Receive(IEnumerable<Answer> answers)
    {
        lock (gate)
        {
            foreach (var answer in answers)
            {
                received = Math.Max(received, answer.Number);
                _ = !unanswered.Remove(answer.Operation, out var operation) || (answer.Error is { } error
                    ? operation.TrySetException(error.ToException())
                    : operation.TrySetResult(answer.Result));
            }
        }
    }

    private void Start()
    {
        if (!isRunning)
        {
            isRunning = true;
            _ = Task.Run(RunAsync);
        }
    }

    private async Task RunAsync()
    {
        while (Idle() is var (goesOn, work) && goesOn)
        {
            await link.Clock.EndsWithinAsync(work, Heartbeat, default);
            if (NextBatch() is not { } batch)
            {
                continue;
            }

            try
            {
                var bytes = WireFormat.Write(batch);
                Confirm(batch, await link.CallAsync<Answer[]>(() => grain.ApplyAsync(bytes, link.Observer)));
            }
            catch (BotArmyException fault)
            {
                Fail(fault);
            }
        }
    }

    private (bool GoesOn, Task Work) Idle()
    {
        lock (gate)
        {
            isRunning = unanswered.Count > 0 || unconfirmed.Count > 0 || holds > 0;
            wake = unconfirmed.Count > 0 ? null : new(TaskCreationOptions.RunContinuationsAsynchronously);
            return (isRunning, wake?.Task ?? Task.CompletedTask);
        }
    }

    private Batch? NextBatch()
    {
        lock (gate)
        {
            var first = unconfirmed is [var oldest, ..] ? oldest.Number : lastNumber + 1;
            return unanswered.Count + unconfirmed.Count == 0 && holds <= 0
                ? null
                : new(link.Server, received, first, [.. unconfirmed.Take(LargestBatch).Select(each => each.Change)]);
        }
    }

    private void Confirm(Batch batch, Answer[] answers)
    {
        lock (gate)
        {
            foreach (var since in unconfirmed.Take(batch.Changes.Count).Select(each => each.Since).OfType<TimeSpan>())
            {
                link.CountWait(since);
            }

            unconfirmed.RemoveRange(0, batch.Changes.Count);
            Receive(answers);
        }
    }

    private void Fail(BotArmyException fault)
    {
        lock (gate)
        {
            unconfirmed.Select(each => each.Since).OfType<TimeSpan>().ToList().ForEach(link.CountWait);
            unanswered.Values.ToList().ForEach(operation => operation.TrySetException(fault));
            unanswered.Clear();
            unconfirmed.Clear();
            holds = 0;
        }
    }

    private sealed class Operation(long number, Change change, TimeSpan? since)
        : TaskCompletionSource<CallResult?>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public long Number => number;

        public Change Change => change;

        public TimeSpan? Since => since;
    }
}
