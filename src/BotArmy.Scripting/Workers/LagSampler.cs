using BotArmy.Core.Scripts;

namespace BotArmy.Scripting.Workers;

/// <summary>Measures how long bots wait because workers are blocked, and finds the lines that block them.</summary>
/// <remarks>
/// Only the calls beyond the pool's limit count. The others wait for a worker to start, which ends by itself. Of that
/// wait, the part counts that more workers would have spared, so none does while the processors are in use.
/// </remarks>
internal sealed class LagSampler(WorkerPool pool, WorkerCensus census)
{
    private const int LinesInASample = 4;

    private static readonly int Cores = Environment.ProcessorCount;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(20);

    private (TimeSpan At, TimeSpan GarbagePauses)? last;
    private int turn;

    /// <summary>Call it at each look at the pool, after the census.</summary>
    /// <param name="isSaturated">The process uses nearly all of its processors.</param>
    public void Sample(TimeSpan now, bool isSaturated)
    {
        var beyondLimit = pool.Waiting - (pool.Limit - (pool.Workers.Count - census.Starting));
        if (!pool.HasQueue || beyondLimit <= 0)
        {
            last = null;
            return;
        }

        var since = last ??= (now, GC.GetTotalPauseDuration());
        if (now - since.At < Interval)
        {
            return;
        }

        last = (now, GC.GetTotalPauseDuration());
        var period = now - since.At - (last.Value.GarbagePauses - since.GarbagePauses);

        // Starting workers fills the processors too, but blocking is its cause.
        if (period > TimeSpan.Zero && !census.MayBeCompiling && !(isSaturated && census.Starting == 0))
        {
            Record(now, period, beyondLimit);
        }
    }

    private void Record(TimeSpan now, TimeSpan period, int waiting)
    {
        // The census is slow to see a wait in native code, which would hide the short ones.
        List<Worker> blocked =
        [
            .. census.Blocked,
            .. census.Computing.Where(worker => WorkerCensus.MayBeBlocked(worker, now) && worker.Probe.IsAsleep),
        ];
        var running = census.Blocked.Count + census.Computing.Count - blocked.Count;
        if (blocked.Count == 0 || running >= Cores)
        {
            return;
        }

        var share = Math.Min((double)blocked.Count / (blocked.Count + running), 1 - ((double)running / Cores));
        var count = Math.Min(LinesInASample, blocked.Count);
        turn = (turn + 1) % blocked.Count;
        var lines = Enumerable.Range(0, count)
            .Select(index => BlockingLine.Of(blocked[(turn + (index * blocked.Count / count)) % blocked.Count]));
        (pool.Run as IBlockingRecorder)?.RecordBlocking(
            period, period.TotalSeconds * waiting * share, [.. lines.OfType<string>()]);
    }
}
