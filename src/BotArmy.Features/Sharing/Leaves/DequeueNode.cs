namespace BotArmy.Features.Sharing.Leaves;

/// <summary>Waits for an item of a queue, and puts it into the context.</summary>
public sealed class DequeueNode(string? name, Template queue, string target, TimeSpan? timeout = null)
    : SharedWaitNode("Dequeue", name, timeout)
{
    private readonly object key = ContextKeys.Writable(target);

    public override IReadOnlyList<object?> Arguments => [queue.Text];

    protected override string Detail => $"{queue.Text} as {key}";

    protected override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Queue"] = queue.Text, ["As"] = key, ["Timeout"] = Timeout };

    protected override string Missed => $"the queue '{queue.Text}' was empty";

    public override async ValueTask<Outcome> RunAsync(IChannel channel)
    {
        var store = RunSharing.Of(channel.Run).Shared;
        var wanted = queue.Expand(channel.Bot);
        var (outcome, item) = await store.TryDequeueAsync(wanted) is { } ready
            ? (Outcome.Succeed, ready)
            : await WaitForItemAsync(channel, store, wanted);
        if (item is null)
        {
            return outcome;
        }

        // A bot that will not reach its next action leaves the item to another.
        if (outcome.EndsBot || channel.IsStopping || channel.Now >= channel.Deadline)
        {
            await store.ReturnAsync(wanted, item);
            return outcome.EndsBot ? outcome : Outcome.Interrupted;
        }

        channel.Bot.Context[key] = item.Value;
        return Outcome.Succeed;
    }

    private async ValueTask<(Outcome, QueueItem?)> WaitForItemAsync(IChannel channel, ISharedStore store, string wanted)
    {
        var (outcome, call) = await WaitAsync(channel, token => store.DequeueAsync(wanted, token));
        return (outcome, call.IsCompletedSuccessfully ? call.Result : null);
    }
}
