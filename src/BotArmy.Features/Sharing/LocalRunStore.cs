namespace BotArmy.Features.Sharing;

/// <summary>One run's barriers, in this process.</summary>
public sealed class LocalRunStore : IRunStore
{
    private readonly Lock gate = new();
    private readonly WaitQueues<(Barrier Barrier, long Arrival), int> waiting;
    private Headcount bots = new(long.MaxValue, long.MaxValue);
    private long arrivals;

    public LocalRunStore() => waiting = new(gate);

    public Task<int> ArriveAsync(Barrier barrier, CancellationToken token)
    {
        lock (gate)
        {
            var passing = waiting.Join(barrier.Name, (barrier, arrivals++), token);
            if (waiting.CountOf(barrier.Name) >= barrier.Count)
            {
                Open(barrier);
            }

            BreakDeadlock();
            return passing;
        }
    }

    public ValueTask ReportAsync(Headcount headcount)
    {
        lock (gate)
        {
            bots = headcount;
            BreakDeadlock();
            return ValueTask.CompletedTask;
        }
    }

    /// <summary>
    /// When every bot stands at some barrier, none of them will fill. The one longest waited at opens.
    /// </summary>
    private void BreakDeadlock()
    {
        if (waiting.Count >= bots.Remaining)
        {
            var willing = waiting.All.Select(waiter => waiter.Who).Where(who => who.Barrier.OpensShort(bots));
            if (willing.OrderBy(who => who.Arrival).FirstOrDefault().Barrier is { } barrier)
            {
                Open(barrier);
            }
        }
    }

    private void Open(Barrier barrier) => waiting.ServeAll(barrier.Name, waiting.CountOf(barrier.Name));
}
