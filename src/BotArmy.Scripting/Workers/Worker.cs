using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Management.Automation.Runspaces;
using BotArmy.Core.Scripts;
using BotArmy.Scripting.Runspaces;

namespace BotArmy.Scripting.Workers;

/// <summary>A thread that stays inside a pipeline of its own runspace, and runs one call after another.</summary>
/// <remarks>
/// A bot resumes on the worker that ran its script. If its next step is a script too, it leaves that call with the
/// worker and suspends again. So no thread is switched, and yet no bot is ever on the stack of a script that may get
/// stuck.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "Its own thread disposes each pipeline that it makes.")]
internal sealed class Worker : ScriptThread
{
    // What PowerShell gives its own pipelines, so that scripts may recurse as deeply as at the console.
    private const int StackSize = 10 * 1024 * 1024;

    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(1);

    private readonly WorkerPool pool;
    private readonly Thread thread;
    private readonly Lock interrupting = new();
    private readonly WorkerConsole console;
    private readonly ConcurrentQueue<(CapturedScript Script, TaskCompletionSource Done)> warmUps = new();
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile WorkerPipeline? pipeline;
    private volatile ScriptCall? call;
    private volatile bool ready;
    private Runspace? runspace;
    private WorkerSession? session;
    private (CapturedScript Script, BoundScript Bound)? untidy;
    private ScriptCall? kept;
    private TimeSpan sliceEnd;
    private TimeSpan endedAt;
    private bool retired;

    public Worker(WorkerPool pool)
    {
        this.pool = pool;
        console = new WorkerConsole(this);
        thread = new Thread(Live, StackSize) { IsBackground = true, Name = "BotArmy worker" };
    }

    public static Worker? OnThisThread => Current as Worker;

    /// <summary>The call in progress. Any thread may read it.</summary>
    public ScriptCall? Call => call;

    public override IChannel? Channel => LiveCall?.Channel;

    public override CancellationToken Token => LiveCall?.Interruption ?? CancellationToken.None;

    public bool IsReady => ready;

    public bool HasWrittenError => pipeline!.WrittenError is not null;

    /// <summary>The thread sleeps, or waits for a task or a lock. One that waits in native code looks busy.</summary>
    public bool IsWaiting => thread.ThreadState.HasFlag(ThreadState.WaitSleepJoin);

    public ThreadProbe Probe { get; private set; }

    public Debugger? Debugger => runspace?.Debugger;

    public WakeSignal Bell { get; } = new();

    public Task Ended => ended.Task;

    private ScriptCall? LiveCall => call is { IsAbandoned: true } ? throw new PipelineStoppedException() : call;

    // With the caller's execution context, which carries the culture.
    public void Start() => thread.Start();

    public Task WarmAsync(CapturedScript script)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        warmUps.Enqueue((script, done));
        Bell.Ring();
        return Task.WhenAny(done.Task, Ended).Unwrap();
    }

    /// <summary>Takes the next call of the bot that has just resumed on this thread, while its slice lasts.</summary>
    public bool TryKeep(ScriptCall next)
    {
        if (call is not null || kept is not null || retired || next.Channel.Run != pool.Run || pool.IsClosed
            || (pool.HasQueue && endedAt >= sliceEnd))
        {
            return false;
        }

        kept = next;
        return true;
    }

    /// <summary>Stops the call if it is still in progress. Any thread may ask.</summary>
    public void Stop(ScriptCall running, TimeSpan now)
    {
        // Read first: once the call is stopping, the worker may move on to its next pipeline.
        var current = pipeline;
        if (running.TryStop(now))
        {
            current?.Stop();
        }
    }

    /// <summary>Gives up on the call. A wait in managed code can still be broken, which lets the worker end.</summary>
    public void Abandon(ScriptCall stuck)
    {
        PowerShellInternals.Unlist(runspace!);
        lock (interrupting)
        {
            if (call == stuck)
            {
                thread.Interrupt();
            }
        }
    }

    /// <summary>PowerShell closes every runspace as it exits, and waits for each.</summary>
    public void OnPipelineStop()
    {
        if (pipeline is { WasAskedToStop: false })
        {
            pool.Close();
        }
    }

    /// <summary>Runs calls until the worker retires or one of them is stopped.</summary>
    public void Serve(SessionState state)
    {
        session ??= new WorkerSession(state, pool.Compiler);
        Tidy();
        while (Take() is { } next)
        {
            if (next.IsUnwanted)
            {
                next.RecordWait();
                next.Complete(Outcome.Interrupted, null);
            }
            else if (!Run(next))
            {
                return;
            }
        }

        retired = true;
    }

    private void Live()
    {
        Current = this;
        Probe = ThreadProbe.ForThisThread();
        Exception? failure = null;
        try
        {
            using var opened = runspace = WorkerRunspace.Open(new WorkerHost(console));
            while (!retired && !pool.IsClosed)
            {
                using var current = pipeline = new WorkerPipeline(runspace, console);
                current.Run();
            }
        }
        catch (Exception fault)
        {
            failure = fault;
        }

        retired = true;
        var held = call is { } last && (last.TryEnd() || last.TryEndStopped(abandon: false)) ? last : kept;
        pool.Leave(this, failure, held);
        ended.SetResult();
    }

    private ScriptCall? Take()
    {
        var next = kept;
        kept = null;
        while (next is null && !retired)
        {
            WarmUp();
            ready = true;
            retired = !pool.TryTake(this, out next);
            sliceEnd = pool.Run.Clock.Now + Slice;
        }

        return next;
    }

    private void WarmUp()
    {
        while (warmUps.TryDequeue(out var warmUp))
        {
            try
            {
                session!.Bind(warmUp.Script);
                warmUp.Done.SetResult();
            }
            catch (Exception fault)
            {
                warmUp.Done.SetException(new BotArmyException(
                    ErrorId.InvalidOperation,
                    $"The script at {warmUp.Script.Definition.Block.Source.Place} cannot run: "
                    + (pipeline!.WrittenError?.ToString() ?? fault.Message),
                    fault));
            }
        }
    }

    /// <returns>False if the call was stopped, and the pipeline with it.</returns>
    private bool Run(ScriptCall next)
    {
        var (outcome, value) = Invoke(next);
        console.Flush();
        if (!next.TryEnd())
        {
            EndStopped(next);
            return false;
        }

        Tidy();
        call = null;
        endedAt = pool.Run.Clock.Now;
        next.Script.NoteDuration(endedAt - next.Started);
        var outputDecides = next is { IsAction: true, IsWaiting: false } && outcome.Kind == BtOutcome.Succeed;
        next.Complete(outputDecides ? pool.Endings.Of(next, value) : outcome, value);
        return true;
    }

    private void EndStopped(ScriptCall stopped)
    {
        if (stopped.TryEndStopped(abandon: false))
        {
            call = null;
            stopped.CompleteElsewhere(CallOutcomes.OfStopped(stopped));
            return;
        }

        retired = true;
        lock (interrupting)
        {
            call = null;
        }

        try
        {
            Thread.Sleep(0);
        }
        catch (ThreadInterruptedException)
        {
            // The script had not used up the interrupt, which would otherwise strike while the runspace closes.
        }
    }

    private (Outcome Outcome, object? Value) Invoke(ScriptCall next)
    {
        var (current, source) = (pipeline!, next.Script.Definition.Block.Source);
        current.WrittenError = null;
        try
        {
            if (!session!.TryFind(next.Script, out var bound))
            {
                // Loading a script is the generator's delay, as waiting for the worker was.
                next.Queued ??= pool.Run.Clock.Now;
                bound = session.Bind(next.Script);
            }

            // The last call's end saves a look at the clock. But compiled steps may lie between, and a time-out must
            // not count those.
            next.Started = next is { Queued: null, Timeout: null } ? endedAt : pool.Run.Clock.Now;
            next.RecordWait();
            (untidy, call) = ((next.Script, bound), next);
            var value = session.Invoke(next, bound);
            return (current.WrittenError is { } error ? ScriptOutcomes.Of(error, source) : Outcome.Succeed, value);
        }
        catch (Exception fault)
        {
            return (next.IsCancelled || pool.IsClosed ? Outcome.Interrupted
                : current.WrittenError is { } error ? ScriptOutcomes.Of(error, source)
                : ScriptOutcomes.Of(fault, source), null);
        }
    }

    private void Tidy()
    {
        if (untidy is var (script, bound))
        {
            untidy = null;
            try
            {
                session!.Tidy(script, bound);
            }
            catch (SessionStateException)
            {
                // The script made a constant, which nothing can remove, so the runspace serves no other.
                retired = true;
            }
        }
    }
}
