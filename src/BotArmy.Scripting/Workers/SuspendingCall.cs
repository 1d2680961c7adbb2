using System.Runtime.CompilerServices;
using BotArmy.Protocols.Pooling;
using BotArmy.Scripting.Suspending.Frames;

namespace BotArmy.Scripting.Workers;

/// <summary>
/// One run of a rewritten script for one bot: a call on a worker for each entry, and no worker in between. The bot
/// keeps its turn throughout, as it does in a script that blocks. Only under New-BtParallel does a wait give it up.
/// </summary>
internal readonly struct SuspendingCall(CapturedScript script, IChannel channel, ScriptInput input, TimeSpan? timeout)
{
    /// <summary>How long a wait may take to notice a stop, and how long finally blocks may take after that.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    private Clock Clock => channel.Run.Clock;

    [AsyncMethodBuilder(typeof(PooledTaskBuilder<>))]
    public async ValueTask<Outcome> RunAsync() => (await EvaluateAsync(isAction: true)).Outcome;

    [AsyncMethodBuilder(typeof(PooledTaskBuilder<>))]
    public async ValueTask<(Outcome Outcome, object? Value)> EvaluateAsync(bool isAction)
    {
        var suspension = Suspension.Begin(script.RewriteFor(channel.Run), channel.Token);
        var execution = suspension.Execution;

        // Leaves out the waits for a worker, as a step's duration does.
        var spent = TimeSpan.Zero;
        while (true)
        {
            var call = NextEntry(suspension, isAction, spent);
            var (outcome, value) = await Submit(call);
            if (call.IsAbandoned)
            {
                // Its thread may still be running it, so nothing of it may be touched.
                await suspension.CancelAsync();
                return (outcome, null);
            }

            if (execution.Pending is not { } pending)
            {
                suspension.Release();
                return (outcome, value);
            }

            if (execution.IsLeaving && outcome.Kind == BtOutcome.Succeed)
            {
                var started = call.Started;

                // Else the bot would hold it throughout the wait.
                call = null;
                var wait = UntilEndOrTimeout(pending.Task, started - spent);
                await (channel.IsParallel ? channel.AwaitIOAsync(new ValueTask(wait)).AsTask() : wait)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                spent += Clock.Now - started;
                if (Interruption(suspension, spent) is not { } interruption)
                {
                    continue;
                }

                outcome = interruption;
            }

            await suspension.CancelAsync();
            await StopAsync(suspension, pending);
            return (outcome, null);
        }
    }

    private static ValueTask<(Outcome Outcome, object? Value)> Submit(ScriptCall call) =>
        new(CapturedScript.Submit(call), 0);

    private ScriptCall NextEntry(Suspension suspension, bool isAction, TimeSpan spent) => new(script, channel, input)
    {
        IsAction = isAction,
        Timeout = timeout - spent,
        Spent = spent,
        Suspension = suspension,
    };

    private Task UntilEndOrTimeout(Task wait, TimeSpan started) =>
        timeout is { } limit ? Clock.EndsByAsync(wait, started + limit, CancellationToken.None) : wait;

    /// <returns>Null if the script may go on.</returns>
    private Outcome? Interruption(Suspension suspension, TimeSpan spent) =>
        suspension.IsCancelled ? Outcome.Interrupted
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
