namespace BotArmy.Scripting.Workers;

/// <summary>
/// Decides when a pool needs more workers: while calls wait and its workers are blocked, not merely busy.
/// </summary>
internal sealed class PoolGrowth(WorkerPool pool, WorkerCensus census)
{
    private const double Saturated = 0.85;
    private const double Underused = 0.5;

    // Enough to keep the processors busy from one look to the next.
    private const int MostStartingForEachCore = 8;

    private static readonly int Cores = Environment.ProcessorCount;
    private static readonly TimeSpan Window = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Starvation = TimeSpan.FromSeconds(1);

    private (TimeSpan At, TimeSpan Cpu)? windowStart;
    private (TimeSpan At, long Taken) progress;
    private double load;

    /// <summary>While calls waited, this process used nearly all of its processors.</summary>
    public bool IsSaturated => load >= Saturated;

    /// <returns>How many workers to add now.</returns>
    public int Needed(TimeSpan now)
    {
        if (!pool.HasQueue)
        {
            (windowStart, progress, load) = (null, (now, pool.Taken), 0);
            return 0;
        }

        var workers = pool.Workers;
        var starting = census.Starting;
        var unserved = pool.Waiting - starting;
        var measured = Measure(now);

        // When the processors are full, a short wait is mostly a wait for one of them, and more workers would not help.
        var active = workers.Count(worker => !worker.IsWaiting || !WorkerCensus.MayBeBlocked(worker, now)
            || (IsSaturated && now - worker.Call?.Started < WorkerCensus.LongCall));
        var wanted = Math.Max(Cores - active, ForLongWaits(workers.Count));

        // A thread that blocks in native code, as a database driver may, shows only as processor time left unused.
        // So does one that other programs crowd out, but that one is runnable.
        if (measured && load < Underused && starting == 0
            && workers.Count(worker => !WorkerCensus.MayBeBlocked(worker, now) || worker.Probe.IsRunnable) < Cores)
        {
            wanted = Math.Max(wanted, Math.Max(Cores, workers.Count / 2));
        }

        return Math.Min(unserved, IsStarved(now) ? Math.Max(1, wanted) : wanted);
    }

    /// <summary>
    /// Workers that have been blocked for long show that the next ones will block too. So the pool may grow fourfold,
    /// without waiting to see what each new worker does.
    /// </summary>
    private int ForLongWaits(int workers)
    {
        if (census.LongBlocked == 0 || census.MayBeCompiling || census.Computing.Count >= Cores)
        {
            return 0;
        }

        var unproven = workers - census.LongBlocked;
        var inNoScript = workers - census.Blocked.Count - census.Computing.Count;
        return Math.Min(Cores + (3 * census.LongBlocked) - unproven, (MostStartingForEachCore * Cores) - inNoScript);
    }

    /// <returns>True if a window has just ended, throughout which calls were waiting.</returns>
    private bool Measure(TimeSpan now)
    {
        var (at, cpu) = windowStart ??= (now, Environment.CpuUsage.TotalTime);
        if (now - at < Window)
        {
            return false;
        }

        windowStart = (now, Environment.CpuUsage.TotalTime);
        load = (windowStart.Value.Cpu - cpu) / (now - at) / Cores;
        return true;
    }

    /// <summary>Scripts that compute for long must not keep all other bots waiting.</summary>
    private bool IsStarved(TimeSpan now)
    {
        var starved = pool.Taken == progress.Taken && now - progress.At >= Starvation;
        if (starved || pool.Taken != progress.Taken)
        {
            progress = (now, pool.Taken);
        }

        return starved;
    }
}
