using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.Scripting.Suspending;

/// <summary>How a cmdlet or a method that has the <see cref="SuspendsAttribute"/> waits.</summary>
public static class ScriptWaits
{
    /// <summary>Suspends the script if it can be, and otherwise blocks. A fault of the wait is thrown.</summary>
    /// <param name="prepare">Is not called when the script comes back to finish its wait.</param>
    /// <param name="stopping">Ends a wait at the console. Inside an action, the action's own token does.</param>
    /// <returns>The wait, ready to be finished; or null, in which case return at once, to be called again.</returns>
    public static T? Run<T>(Func<T> prepare, CancellationToken stopping = default)
        where T : class, IWait
    {
        if (ScriptExecution.Current is { } execution && execution.TryWait(prepare, out var ended))
        {
            return (T?)ended;
        }

        var token = CurrentAction.Channel is null ? stopping : CurrentAction.Token;
        if (token.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }

        var wait = prepare();
        return (T)new PendingWait(wait, wait.RunAsync(blocks: true, token), IsQuick: false).End(token);
    }

    /// <summary>The same for a wait that is one call, which needs no runspace after its first await.</summary>
    /// <param name="discard">Takes a result that the script will never get, because it has been stopped.</param>
    /// <returns>False if the script is suspending.</returns>
    public static bool TryAwait<T>(
        Func<CancellationToken, ValueTask<T>> call, out T result, CancellationToken stopping, Action<T>? discard = null)
    {
        var ended = Run(() => new CallWait<T>(call, discard), stopping);
        result = ended is null ? default! : ended.Result;
        return ended is not null;
    }

    /// <summary>The same for a call with no result, after which the caller has nothing more to do.</summary>
    public static void Await(Func<CancellationToken, ValueTask> call, CancellationToken stopping) => TryAwait(
        async token =>
        {
            await call(token).ConfigureAwait(false);
            return true;
        },
        out _,
        stopping);
}
