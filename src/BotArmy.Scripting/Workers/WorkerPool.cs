namespace BotArmy.Scripting.Workers;

/// <summary>A run's workers, and the calls that wait for one, first come first served.</summary>
internal sealed class WorkerPool : IAsyncDisposable
{
    private const string LimitVariable = "BOTARMY_MAX_WORKERS";
    private const int DefaultLimit = 512;

    private static readonly TimeSpan LongestIdle = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan LongestWarmUp = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan LongestClose = TimeSpan.FromSeconds(1);

    private static readonly RunLocal<WorkerPool> Local = new(static run => new WorkerPool(run));

    private readonly Lock gate = new();
    private readonly Queue<ScriptCall> queue = new();

    // The last to come is the first to be woken, so that spare workers stay idle and retire.
    private readonly List<Worker> idle = [];
    private readonly int limit = ReadLimit();
    private readonly int fewest;
    private readonly Supervisor supervisor;
    private volatile Worker[] workers = [];
    private volatile int waiting;
    private volatile string? breakdown;
    private volatile bool closed;

    private WorkerPool(IRun run)
    {
        Run = run;

        fewest = run.IsSolo ? 1 : Math.Min(Environment.ProcessorCount, limit);
        supervisor = new Supervisor(this);
        Grow(fewest);
        supervisor.Start();
    }

    public IRun Run { get; }

    public SourceCompiler Compiler { get; } = new(WorkerCatalog.Instance);

    public CallOutcomes Endings { get; } = new();

    /// <summary>Those that are starting too, but none that was abandoned.</summary>
    public IReadOnlyList<Worker> Workers => workers;

    public int Limit => limit;

    public int Waiting => waiting;

    public bool HasQueue => waiting > 0;

    /// <summary>How many calls have left the queue.</summary>
    public long Taken { get; private set; }

    public bool IsClosed => closed;

    public static WorkerPool Of(IRun run) => Local.Of(run);

    /// <summary>Has each worker load the script, and throws if it cannot.</summary>
    public void Warm(CapturedScript script)
    {
        var warming = Task.WhenAll(workers.Select(worker => worker.WarmAsync(script)));
        if (Task.WaitAny([warming], LongestWarmUp) == 0)
        {
            warming.GetAwaiter().GetResult();
        }

        if (breakdown is not null)
        {
            throw new BotArmyException(ErrorId.InvalidOperation, breakdown);
        }
    }

    public void Submit(ScriptCall call)
    {
        call.Queued ??= Run.Clock.Now;
        Worker? sleeper = null;
        lock (gate)
        {
            if (closed)
            {
                call.CompleteElsewhere(Outcome.Error("No script can run: the workers' runspaces were closed."));
                return;
            }

            queue.Enqueue(call);
            waiting = queue.Count;
            if (idle.Count > 0)
            {
                sleeper = idle[^1];
                idle.RemoveAt(idle.Count - 1);
            }
        }

        sleeper?.Bell.Ring();
    }

    /// <summary>Gives the worker a call, or else sleeps until there may be one.</summary>
    /// <returns>False if the worker is to retire.</returns>
    public bool TryTake(Worker worker, out ScriptCall? call)
    {
        lock (gate)
        {
            if (queue.TryDequeue(out call))
            {
                (waiting, Taken) = (queue.Count, Taken + 1);
                return true;
            }

            if (closed)
            {
                return false;
            }

            idle.Add(worker);
        }

        var rung = worker.Bell.Wait(LongestIdle);
        lock (gate)
        {
            var retires = idle.Remove(worker) && !rung && workers.Length > fewest;
            workers = retires ? [.. workers.Except([worker])] : workers;
            return !retires;
        }
    }

    public void Grow(int count)
    {
        if (workers.Length >= limit && !closed)
        {
            Run.Warn(
                $"All {limit} script workers were busy, so bots had to wait for one. Use compiled leaves such as "
                + $"New-BtWait and New-BtRequest, which need none, or raise $env:{LimitVariable}.");
        }

        // Starting a thread waits for it to run, and meanwhile the other workers must be able to take calls.
        for (; count > 0 && Enlist() is { } worker; count--)
        {
            try
            {
                worker.Start();
            }
            catch (OutOfMemoryException)
            {
                Leave(worker);
                throw;
            }
        }
    }

    /// <summary>Takes a worker off the books, with the fault that ended it and the call that it held, if any.</summary>
    public void Leave(Worker worker, Exception? fault = null, ScriptCall? held = null)
    {
        lock (gate)
        {
            workers = [.. workers.Except([worker])];
        }

        var cause = $"A script worker failed: {fault?.Message}";
        held?.CompleteElsewhere(Outcome.Error(cause));
        if (fault is not null)
        {
            Run.Warn(cause);

            // One that could not even start shows that the next would not either.
            breakdown = worker.IsReady ? breakdown : cause;
        }
    }

    /// <summary>Ends the waiting calls that must not start, or that no worker will ever take.</summary>
    public void Sweep()
    {
        lock (gate)
        {
            var hopeless = workers.Length == 0 ? breakdown : null;
            for (var count = queue.Count; count > 0; count--)
            {
                var call = queue.Dequeue();
                if (closed || call.IsUnwanted || hopeless is not null)
                {
                    call.RecordWait();
                    call.CompleteElsewhere(hopeless is null ? Outcome.Interrupted : Outcome.Error(hopeless));
                }
                else
                {
                    queue.Enqueue(call);
                }
            }

            waiting = queue.Count;
        }
    }

    /// <summary>Tells every worker to end, and returns at once.</summary>
    public void Close()
    {
        lock (gate)
        {
            closed = true;
            idle.ForEach(worker => worker.Bell.Ring());
        }

        Sweep();
        supervisor.Bell.Ring();
    }

    public async ValueTask DisposeAsync()
    {
        Close();
        var ended = Task.WhenAll(workers.Select(worker => worker.Ended));
        await Run.Clock.EndsWithinAsync(ended, LongestClose, CancellationToken.None).ConfigureAwait(false);
    }

    private static int ReadLimit() => Environment.GetEnvironmentVariable(LimitVariable) switch
    {
        null or "" => DefaultLimit,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out var limit) && limit > 0 => limit,
        var text => throw new BotArmyException(
            ErrorId.InvalidArgument, $"$env:{LimitVariable} must be a whole number of 1 or more, not '{text}'."),
    };

    private Worker? Enlist()
    {
        lock (gate)
        {
            if (closed || breakdown is not null || workers.Length >= limit)
            {
                return null;
            }

            var worker = new Worker(this);
            workers = [.. workers, worker];
            return worker;
        }
    }
}
