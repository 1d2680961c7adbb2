using BotArmy.Scripting.Suspending.Interop;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.Scripting.Suspending.Frames;

/// <summary>One run of a rewritten script for one bot, over all its entries.</summary>
/// <remarks>
/// Running to Leaving, at a wait: every frame returns, and no finally block runs.
/// Leaving to Returning, at the next entry: every frame goes back to its site, and runs none of the user's code.
/// Returning to Running, at the wait. Until then nothing that was saved is given up, so an entry that is stopped on its
/// way back can be made again.
/// </remarks>
internal sealed class ScriptExecution
{
    [ThreadStatic]
    private static ScriptExecution? current;

    private readonly Frame root;
    private readonly CancellationToken token;
    private IWorkerState? worker;
    private Frame running;
    private Frame? entering;
    private Phase phase;
    private bool mayLeave;
    private bool status;
    private object?[] errors = [];

    /// <param name="token">Ends the waits.</param>
    public ScriptExecution(CancellationToken token)
    {
        root = new Frame(this, null);
        running = root;
        this.token = token;
    }

    private enum Phase
    {
        Running,
        Leaving,
        Returning,
    }

    /// <summary>The one that has entered this thread.</summary>
    public static ScriptExecution? Current => current;

    public EngineContext Context { get; private set; } = null!;

    public bool IsRunning => phase == Phase.Running;

    public bool IsLeaving => phase == Phase.Leaving;

    /// <summary>The wait that has been started and not yet handed back to the script.</summary>
    public PendingWait? Pending { get; private set; }

    public WaitPermit? Permit { get; set; }

    /// <summary>The next entry stops the script at its wait.</summary>
    public bool IsStopped { get; set; }

    /// <summary>To stop the script where it is suspended, it must be entered once more.</summary>
    public bool HasFinally => Frames().Any(frame => frame.Site!.HasFinally);

    /// <summary>
    /// The frame of the code that is running. It is known by its scope, since nothing tells when an error leaves one.
    /// </summary>
    public Frame Frame
    {
        get
        {
            var scope = Context.Scope.Inner;
            if (running.Scope.Inner != scope)
            {
                running = root;
                while (running.Scope.Inner != scope)
                {
                    running = running.Callee!;
                }
            }

            return running;
        }
    }

    /// <summary>Readies it for a script, once the one before has ended with no wait pending.</summary>
    public void Begin(int slots)
    {
        running = root.Begin(slots);
        phase = Phase.Running;
    }

    public void Clear()
    {
        root.Clear();
        errors = [];
    }

    public void BeginEntry(IWorkerState state)
    {
        current = this;
        worker = state;
        Context = EngineContext.OfThisThread;
        entering = root;
        phase = IsRunning ? Phase.Running : Phase.Returning;
    }

    public void EndEntry()
    {
        if (IsStopped)
        {
            // The worker's pipeline has not been stopped, and goes on to the next call.
            Context.IsStopping = false;
        }

        current = null;
        worker = null;
        Context = null!;
        Permit = null;
        for (var frame = root; frame is not null; frame = frame.Callee)
        {
            frame.Detach();
        }
    }

    /// <summary>The next rewritten block to begin is this frame's.</summary>
    public void Expect(Frame callee) => entering = callee;

    public void EnterBlock()
    {
        running = entering ?? throw new InvalidOperationException("A rewritten block was called from outside.");
        entering = null;
        running.Enter();
    }

    /// <summary>Starts a wait at the frame's site.</summary>
    /// <returns>The wait if it is over, or null if the script is to leave.</returns>
    public PendingWait? Start(IWait wait, Frame frame, bool isQuick = false)
    {
        // A command checks this as it starts. A catch block is reached after a stop if a finally block throws.
        if (Context.IsStopping)
        {
            throw new PipelineStoppedException();
        }

        frame.Callee = null;
        var pending = Pending = new PendingWait(wait, wait.RunAsync(blocks: false, token), isQuick);
        if (!pending.Task.IsCompleted)
        {
            if (MayLeave(frame))
            {
                mayLeave = true;
                return null;
            }

            Block(pending.Task);
        }

        Pending = null;
        return pending;
    }

    /// <summary>Hands a wait to the command that is running, if a site has called it.</summary>
    /// <returns>False if the command must block.</returns>
    public bool TryWait(Func<IWait> prepare, out IWait? ended)
    {
        if (Permit is not { } permit || permit.Position != Context.Position)
        {
            ended = null;
            return false;
        }

        Permit = null;
        ended = (permit.Ended ?? Start(prepare(), permit.Frame))?.End(token);
        return true;
    }

    /// <summary>Follows the command at a site.</summary>
    /// <returns>True if it has started a wait, and the frames must return.</returns>
    public bool TryLeave()
    {
        Permit = null;
        if (!mayLeave)
        {
            return false;
        }

        mayLeave = false;
        phase = Phase.Leaving;
        status = Context.Status;
        errors = worker!.Errors.Count == 0 ? [] : [.. worker.Errors.Cast<object?>()];
        for (var frame = root; frame is not null; frame = frame.Callee)
        {
            frame.Leave();
        }

        return true;
    }

    /// <summary>The entry is back at the wait.</summary>
    public PendingWait Arrive()
    {
        phase = Phase.Running;
        DropSnapshots();
        Context.Status = status;
        Replace(worker!.Errors, errors);
        if (IsStopped)
        {
            Context.IsStopping = true;
            throw new PipelineStoppedException();
        }

        var ended = Pending!;
        Pending = null;
        return ended;
    }

    public void ThrowIfCutShort(PendingWait ended)
    {
        if (ended.Task.IsCanceled && token.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }

    private static void Replace(IList list, object?[] items)
    {
        list.Clear();
        foreach (var item in items)
        {
            list.Add(item);
        }
    }

    private bool MayLeave(Frame frame)
    {
        // Such a script has failed, and only clears up.
        if (worker!.HasWrittenError)
        {
            return false;
        }

        if (RunspaceAffinity.SnapshotAndFind(frame, worker) is not { } reason)
        {
            return true;
        }

        DropSnapshots();
        worker.ReportBlocked(frame.Site!, reason);
        return false;
    }

    private void Block(Task task)
    {
        try
        {
            task.Wait(worker!.Interruption);
        }
        catch (AggregateException)
        {
            // Whoever finishes the wait meets its fault.
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
    }

    private void DropSnapshots()
    {
        for (var frame = root; frame is not null; frame = frame.Callee)
        {
            frame.DropSnapshot();
        }
    }

    private IEnumerable<Frame> Frames()
    {
        for (var frame = root; frame is not null; frame = frame.Callee)
        {
            yield return frame;
        }
    }
}
