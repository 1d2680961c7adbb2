using System.Diagnostics.CodeAnalysis;
using System.Threading.Tasks.Sources;

namespace BotArmy.Scripting.Workers;

/// <summary>One run of a script for one bot, and what the bot awaits meanwhile.</summary>
/// <remarks>
/// The worker and the supervisor race to end a call, and the state says who completes it:
/// Running to Ended, the worker; Running to Stopping to Ended, the worker; Stopping to Abandoned, the supervisor.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer holds nothing to release.")]
internal sealed class ScriptCall(CapturedScript script, IChannel channel, ScriptInput input)
    : IValueTaskSource<Outcome>, IValueTaskSource<(Outcome Outcome, object? Value)>
{
    private const int Running = 0;
    private const int Stopping = 1;
    private const int Ended = 2;
    private const int Abandoned = 3;

    private readonly CancellationToken token = channel.Token;
    private ManualResetValueTaskSourceCore<(Outcome Outcome, object? Value)> completion;
    private CancellationTokenSource? interruption;
    private volatile int state;

    public CapturedScript Script => script;

    public IChannel Channel => channel;

    public ScriptInput Input => input;

    /// <summary>The last output is an outcome, and not a value.</summary>
    public bool IsAction { get; init; }

    public TimeSpan? Timeout { get; init; }

    /// <summary>What lasts from one entry of a rewritten script to the next. Each entry is a call of its own.</summary>
    public Suspension? Suspension { get; init; }

    /// <summary>The script has left its worker for a wait, and has not ended.</summary>
    public bool IsWaiting => Suspension is { Execution.IsLeaving: true };

    /// <summary>How long the script has taken before this entry. The time-out is what is left after that.</summary>
    public TimeSpan Spent { get; init; }

    /// <summary>The script has been stopped at a wait, and is entered only to run its finally blocks.</summary>
    public bool IsCleanup { get; init; }

    /// <summary>When the call began to wait for a worker, if it had to.</summary>
    public TimeSpan? Queued { get; set; }

    /// <summary>That of the last program that the call ran, or 0.</summary>
    public int ExitCode { get; set; }

    public TimeSpan Started { get; set; }

    public TimeSpan Stopped { get; private set; }

    public bool IsCancelled => token.IsCancellationRequested && !IsCleanup;

    /// <summary>
    /// The call must not start. One with an input, or that resumes a script, finishes what has begun, so only a
    /// cancellation drops it.
    /// </summary>
    public bool IsUnwanted =>
        IsCancelled || (input.Name is null && channel.IsStopping && Suspension is not { HasBegun: true });

    public bool IsStopping => state == Stopping;

    public bool IsAbandoned => state == Abandoned;

    public CancellationToken Interruption
    {
        get
        {
            if (interruption is null)
            {
                Interlocked.Exchange(ref interruption, new CancellationTokenSource());
            }

            return state == Running && !IsCleanup ? interruption.Token : new CancellationToken(canceled: true);
        }
    }

    public bool TryStop(TimeSpan now)
    {
        if (state != Running)
        {
            return false;
        }

        Stopped = now;
        if (Interlocked.CompareExchange(ref state, Stopping, Running) != Running)
        {
            return false;
        }

        _ = Volatile.Read(ref interruption)?.CancelAsync();
        return true;
    }

    /// <summary>Ends a call that was never asked to stop.</summary>
    public bool TryEnd() => Interlocked.CompareExchange(ref state, Ended, Running) == Running;

    public bool TryEndStopped(bool abandon) =>
        Interlocked.CompareExchange(ref state, abandon ? Abandoned : Ended, Stopping) == Stopping;

    /// <summary>Resumes the bot on this thread.</summary>
    public void Complete(Outcome outcome, object? value) => completion.SetResult((outcome, value));

    /// <summary>Resumes the bot on another thread.</summary>
    public void CompleteElsewhere(Outcome outcome)
    {
        completion.RunContinuationsAsynchronously = true;
        Complete(outcome, null);
    }

    public void RecordWait()
    {
        if (Queued is { } since)
        {
            channel.Meter.RecordWorkerWait(channel.Run.Clock.Now - since);
            Queued = null;
        }
    }

    public ValueTaskSourceStatus GetStatus(short token) => completion.GetStatus(token);

    public void OnCompleted(
        Action<object?> continuation, object? state, short token, ValueTaskSourceOnCompletedFlags flags) =>
        completion.OnCompleted(continuation, state, token, flags);

    Outcome IValueTaskSource<Outcome>.GetResult(short token) => completion.GetResult(token).Outcome;

    (Outcome, object?) IValueTaskSource<(Outcome Outcome, object? Value)>.GetResult(short token) =>
        completion.GetResult(token);
}
