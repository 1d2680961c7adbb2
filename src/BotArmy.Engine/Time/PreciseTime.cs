using System.Diagnostics;

namespace BotArmy.Engine.Time;

/// <summary>
/// Real time, with timers that fire within about a millisecond. The runtime's own follow the kernel's coarse clock (4 ms
/// on Linux, 16 ms on Windows), which would be added to every pass that is timed from when it was due, and they scan a
/// list that a million waiting bots would make long. These sit in a heap, watched by one thread that ends when idle.
/// </summary>
public sealed class PreciseTime : TimeProvider
{
    private const int IdleMilliseconds = 2000;
    private const int NotInHeap = -1;

    // A binary heap by due time. It is also the lock, and what the thread waits on.
    private readonly List<Alarm> heap = [];
    private bool isWatched;

    private PreciseTime()
    {
    }

    public static PreciseTime Instance { get; } = new();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        if (period > TimeSpan.Zero)
        {
            return System.CreateTimer(callback, state, dueTime, period);
        }

        var alarm = new Alarm(callback, state);
        Set(alarm, dueTime);
        return alarm;
    }

    private void Set(Alarm alarm, TimeSpan dueTime)
    {
        lock (heap)
        {
            Remove(alarm);
            if (dueTime == Timeout.InfiniteTimeSpan)
            {
                return;
            }

            alarm.Due = Stopwatch.GetTimestamp() + (long)Math.Ceiling(dueTime.TotalSeconds * Stopwatch.Frequency);
            heap.Add(alarm);
            Place(alarm, heap.Count - 1);
            if (!isWatched)
            {
                isWatched = true;
                new Thread(Watch) { IsBackground = true, Name = "BotArmy timers" }.UnsafeStart();
            }
            else if (alarm.Index == 0)
            {
                Monitor.Pulse(heap);
            }
        }
    }

    private void Watch()
    {
        using var resolution = new TimerResolution();
        while (NextDue() is { } alarm)
        {
            ThreadPool.UnsafeQueueUserWorkItem(alarm, preferLocal: false);
        }
    }

    /// <returns>Null when the thread should end.</returns>
    private Alarm? NextDue()
    {
        lock (heap)
        {
            while (heap.Count > 0 || Monitor.Wait(heap, IdleMilliseconds) || heap.Count > 0)
            {
                if (heap is not [var first, ..])
                {
                    continue;
                }

                var early = (first.Due - Stopwatch.GetTimestamp()) * 1000.0 / Stopwatch.Frequency;
                if (early <= 0)
                {
                    Remove(first);
                    return first;
                }

                Monitor.Wait(heap, (int)Math.Min(Math.Ceiling(early), IdleMilliseconds));
            }

            heap.TrimExcess();
            isWatched = false;
            return null;
        }
    }

    private void Remove(Alarm alarm)
    {
        if (alarm.Index == NotInHeap)
        {
            return;
        }

        var last = heap[^1];
        var gap = alarm.Index;
        heap.RemoveAt(heap.Count - 1);
        alarm.Index = NotInHeap;
        if (last != alarm)
        {
            Place(last, gap);
        }
    }

    /// <summary>Puts an alarm into a gap in the heap, moving the gap up or down to where the alarm belongs.</summary>
    private void Place(Alarm alarm, int gap)
    {
        while (gap > 0 && heap[(gap - 1) / 2].Due > alarm.Due)
        {
            gap = Fill(gap, heap[(gap - 1) / 2]);
        }

        for (var child = (2 * gap) + 1; child < heap.Count; child = (2 * gap) + 1)
        {
            child += child + 1 < heap.Count && heap[child + 1].Due < heap[child].Due ? 1 : 0;
            if (heap[child].Due >= alarm.Due)
            {
                break;
            }

            gap = Fill(gap, heap[child]);
        }

        Fill(gap, alarm);
    }

    /// <returns>The gap that the alarm leaves behind.</returns>
    private int Fill(int gap, Alarm alarm)
    {
        var from = alarm.Index;
        (heap[gap], alarm.Index) = (alarm, gap);
        return from;
    }

    private sealed class Alarm(TimerCallback callback, object? state) : ITimer, IThreadPoolWorkItem
    {
        public long Due { get; set; }

        public int Index { get; set; } = NotInHeap;

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            Instance.Set(this, dueTime);
            return true;
        }

        public void Execute() => callback(state);

        public void Dispose() => Instance.Set(this, Timeout.InfiniteTimeSpan);

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
