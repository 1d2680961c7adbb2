using BotArmy.Scripting.Suspending.Frames;

namespace BotArmy.Scripting.Workers;

/// <summary>
/// One run of a rewritten script for one bot: a call on a worker for each entry, and no worker in between. The bot
/// keeps its turn throughout, as it does in a script that blocks.
/// </summary>
internal sealed class SuspendingCall(CapturedScript script, IChannel channel, ScriptInput input, TimeSpan? timeout)
{
    /// <summary>How long a wait may take to notice a stop, and how long finally blocks may take after that.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    // Leaves out the waits for a worker, as a step's duration does.
    private TimeSpan spent;

    private Clock Clock => channel.Run.Clock;

    public async ValueTask<Outcome> RunAsync() => (await EvaluateAsync(isAction: true)).Outcome;

    public async ValueTask<(Outcome Outcome, object? Value)> EvaluateAsync(bool isAction)
    {
        using var waits = CancellationTokenSource.CreateLinkedTokenSource(channel.Token);
        var suspension = new Suspension(script.RewriteFor(channel.Run), waits.Token);
        var execution = suspension.Execution;
        while (true)
        {
            var call = NextEntry(suspension, isAction);
            var (outcome, value) = await Submit(call);
            if (call.IsAbandoned)
            {
                // Its thread may still be running it, so nothing of it may be touched.
                await waits.CancelAsync();
                return (outcome, null);
            }

            if (execution.Pending is not { } pending)
            {
                return (outcome, value);
            }

            if (execution.IsLeaving && outcome.Kind == BtOutcome.Succeed)
            {
                var started = call.Started;
                await UntilEndOrTimeout(pending.Task, started).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                spent += Clock.Now - started;
                if (Interruption(waits.Token) is not { } interruption)
                {
                    continue;
                }

                outcome = interruption;
            }

            await waits.CancelAsync();
            await StopAsync(suspension, pending);
            return (outcome, null);
        }
    }

    private static ValueTask<(Outcome Outcome, object? Value)> Submit(ScriptCall call) =>
        new(CapturedScript.Submit(call), 0);

    private ScriptCall NextEntry(Suspension suspension, bool isAction) => new(script, channel, input)
    {
        IsAction = isAction,
        Timeout = timeout - spent,
        Spent = spent,
        Suspension = suspension,
    };

    private Task UntilEndOrTimeout(Task wait, TimeSpan entered) =>
        timeout is { } limit ? Clock.EndsByAsync(wait, entered + limit - spent, CancellationToken.None) : wait;

    /// <returns>Null if the script may go on.</returns>
    private Outcome? Interruption(CancellationToken token) =>
        token.IsCancellationRequested ? Outcome.Interrupted
        : spent >= timeout ? CallOutcomes.TimedOut(channel, timeout.Value, spent)
        : null;

    private async Task StopAsync(Suspension suspension, PendingWait pending)
    {
        await Clock.EndsWithinAsync(pending.Task, Patience, CancellationToken.None);
        if (pending.Task.IsCompletedSuccessfully)
        {
            pending.Wait.Discard();
        }

        if (suspension.Execution is { IsRunning: false, HasFinally: true } execution)
        {
            execution.IsStopped = true;
            await Submit(new ScriptCall(script, channel, input)
            {
                Suspension = suspension,
                IsCleanup = true,
                Timeout = Patience,
            });
        }
    }
}
