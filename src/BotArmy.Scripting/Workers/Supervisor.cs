namespace BotArmy.Scripting.Workers;

/// <summary>
/// The thread that watches a pool: it stops overdue scripts, abandons those that will not stop, adds workers and
/// measures lag. It looks every few milliseconds, so that a call needs no timer and no registration of its own.
/// </summary>
internal sealed class Supervisor(WorkerPool pool)
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan SweepInterval = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    private TimeSpan swept;

    public WakeSignal Bell { get; } = new();

    public void Start() => new Thread(Watch) { IsBackground = true, Name = "BotArmy supervisor" }.Start();

    private void Watch()
    {
        var census = new WorkerCensus(pool);
        var growth = new PoolGrowth(pool, census);
        var lag = new LagSampler(pool, census);
        while (!pool.IsClosed || pool.Workers.Count > 0)
        {
            Bell.Wait(Tick);
            var now = pool.Run.Clock.Now;
            foreach (var worker in pool.Workers)
            {
                Inspect(worker, now);
            }

            // A sweep holds up the workers while it goes through the queue, so a long one is swept less often.
            if (pool.HasQueue && now - swept >= SweepInterval * Math.Clamp(pool.Waiting / 1000, 1, 10))
            {
                pool.Sweep();
                swept = now;
            }

            census.Take(now);
            lag.Sample(now, growth.IsSaturated);
            if (growth.Needed(now) is > 0 and var count)
            {
                Grow(count);
            }
        }
    }

    private void Grow(int count)
    {
        try
        {
            pool.Grow(count);
        }
        catch (OutOfMemoryException)
        {
            pool.Run.Warn("The system refused a thread for another script worker, so bots had to wait for one.");
        }
    }

    private void Inspect(Worker worker, TimeSpan now)
    {
        if (worker.Call is not { } call)
        {
            return;
        }

        if (!call.IsStopping)
        {
            if (pool.IsClosed || call.IsCancelled || now - call.Started >= call.Timeout)
            {
                worker.Stop(call, now);
            }
        }
        else if (now - call.Stopped >= Patience && call.TryEndStopped(abandon: true))
        {
            pool.Leave(worker);
            pool.Run.Warn(
                $"{CallOutcomes.Describe(call)} did not stop when told to, and was abandoned. "
                + "It is probably inside a .NET call: give that call a time-out of its own.");
            worker.Abandon(call);
            call.CompleteElsewhere(CallOutcomes.OfStopped(call));
        }
    }
}
