using System.Runtime.CompilerServices;

namespace BotArmy.Scripting.Workers;

/// <summary>Sorts a pool's workers by what they are doing at one instant. Only the supervisor uses it.</summary>
internal sealed class WorkerCensus(WorkerPool pool)
{
    /// <summary>A call that is older than this has not merely waited for a processor or a lock.</summary>
    public static readonly TimeSpan LongCall = TimeSpan.FromMilliseconds(50);

    private static readonly TimeSpan LongestLock = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan FirstProbe = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan LongestProbeInterval = TimeSpan.FromMilliseconds(500);

    private readonly ConditionalWeakTable<ScriptCall, Probes> probes = [];
    private readonly Dictionary<CapturedScript, (Worker Worker, ScriptCall Call)> firstCalls = [];

    /// <summary>The workers whose script waits for something.</summary>
    public List<Worker> Blocked { get; } = [];

    /// <summary>The other workers that are in a script.</summary>
    public List<Worker> Computing { get; } = [];

    /// <summary>How many of the blocked are in a long call.</summary>
    public int LongBlocked { get; private set; }

    public int Starting { get; private set; }

    /// <summary>A script is slow on its first run, so workers may be waiting only for its code to compile.</summary>
    public bool MayBeCompiling { get; private set; }

    /// <summary>A quick script that waits has most likely met a lock that a busy worker holds.</summary>
    public static bool MayBeBlocked(Worker worker, TimeSpan now) =>
        worker.Call is { } call && (!call.Script.WasQuick || now - call.Started >= LongestLock);

    public void Take(TimeSpan now)
    {
        Blocked.Clear();
        Computing.Clear();
        LongBlocked = 0;
        Starting = 0;
        MayBeCompiling = false;

        // With no call waiting, nothing depends on the answer.
        foreach (var worker in pool.HasQueue ? pool.Workers : [])
        {
            Starting += worker.IsReady ? 0 : 1;
            if (worker.Call is { } call)
            {
                Sort(worker, call, now);
            }
        }
    }

    private void Sort(Worker worker, ScriptCall call, TimeSpan now)
    {
        var isLong = now - call.Started >= LongCall;
        firstCalls.TryAdd(call.Script, (worker, call));
        if (MayBeBlocked(worker, now) && (worker.IsWaiting || WaitsInNativeCode(worker, call, now)))
        {
            Blocked.Add(worker);
            LongBlocked += isLong ? 1 : 0;
        }
        else
        {
            Computing.Add(worker);
            var first = firstCalls[call.Script];
            MayBeCompiling |= isLong && first.Worker.Call == first.Call;
        }
    }

    /// <summary>
    /// Asking the system costs time, so an old call is asked about less often. It takes two answers in a row, since a
    /// thread also sleeps through a garbage collection.
    /// </summary>
    private bool WaitsInNativeCode(Worker worker, ScriptCall call, TimeSpan now)
    {
        var age = now - call.Started;
        if (age < FirstProbe)
        {
            return false;
        }

        var seen = probes.GetOrCreateValue(call);
        if (now >= seen.Next)
        {
            seen.AsleepInARow = worker.Probe.IsAsleep ? seen.AsleepInARow + 1 : 0;
            seen.Next = seen.AsleepInARow == 1 ? now : now + Clock.Earlier(age / 2, LongestProbeInterval);
        }

        return seen.AsleepInARow >= 2;
    }

    private sealed class Probes
    {
        public TimeSpan Next { get; set; }

        public int AsleepInARow { get; set; }
    }
}
