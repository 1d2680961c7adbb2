namespace BotArmy.Features.Sharing.Leaves;

/// <summary>A leaf that waits on the store, with no thread, and handles the bot's messages meanwhile.</summary>
public abstract class SharedWaitNode(string kind, string? name, TimeSpan? timeout) : Leaf(kind, name)
{
    public override bool IsWait => true;

    protected TimeSpan? Timeout => timeout;

    /// <summary>What did not happen in time, to follow "Timed out after 5s: ".</summary>
    protected abstract string Missed { get; }

    private string TimedOutCause =>
        field ??= $"Timed out after {Durations.Format(timeout ?? TimeSpan.Zero)}: {Missed}";

    /// <summary>Waits for a call to the store, and withdraws it if the wait ends first.</summary>
    /// <returns>
    /// How the wait ended, and the call, which has settled. It may have succeeded although the bot ends.
    /// </returns>
    protected async ValueTask<(Outcome Outcome, TCall Call)> WaitAsync<TCall>(
        IChannel channel, Func<CancellationToken, TCall> start)
        where TCall : Task
    {
        using var cancellation = new CancellationTokenSource();
        var call = start(cancellation.Token);
        if (!call.IsCompleted)
        {
            call.ConfigureAwait(false).GetAwaiter().UnsafeOnCompleted(channel.Wake);
        }

        var timedOut = Outcome.Fail(TimedOutCause);
        var outcome = await channel.WaitAsync(timeout ?? Clock.Never, timedOut, () => call.IsCompleted);
        cancellation.Cancel();
        try
        {
            await call;
            return (outcome.EndsBot ? outcome : Outcome.Succeed, call);
        }
        catch (OperationCanceledException) when (outcome.Kind != BtOutcome.Succeed)
        {
            return (outcome, call);
        }
    }
}
