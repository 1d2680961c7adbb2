using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Load;

/// <summary>The open model: bots arrive on a schedule, whatever became of the earlier ones, and each makes one pass.</summary>
internal sealed class OpenGenerator(Run run, LoadPlan load) : LoadGenerator(run, load)
{
    private volatile bool allArrived;
    private long arrivals;
    private int? roomInShare;

    private int Room => roomInShare ?? Load.MaxBots;

    public override void Rebalance() => roomInShare = (int)Math.Max(1, Share!.CountOwned(Load.MaxBots));

    protected override Headcount CountHeads() => new(Room, allArrived ? BotCount : Room);

    protected override async Task DriveAsync(TimeSpan start)
    {
        foreach (var offset in Load.Arrivals(Run.Plan.Seed))
        {
            await Clock.UntilAsync(start + offset, Stop.Stopping);
            if (Stop.Stopping.IsCancellationRequested)
            {
                break;
            }

            // Every process deals the trees of all arrivals, which keeps the mix of the whole army exact.
            var place = arrivals++;
            var tree = Mix.Next();
            if (Share?.Owns(place, offset) != false)
            {
                Arrive(place, tree, start + offset);
            }
        }

        allArrived = true;
        Leave();
        await Clock.UntilAsync(Clock.After(start, Load.Duration), Stop.Stopping);
        EndedAt = Clock.Earlier(Clock.Now - start, Load.Duration) + start;

        // A bot that has arrived may finish its one pass. That is its grace period, so the cancellation follows at once.
        if (!await WaitForBotsAsync(Load.GracePeriod, Stop.Stopping) && !Stop.Stopping.IsCancellationRequested)
        {
            Stop.Request(TimeSpan.Zero);
        }
    }

    private void Arrive(long place, int tree, TimeSpan due)
    {
        // Made now, the arrivals of a stall would be a burst that nobody planned.
        if (Share is not null && Clock.Now - due > ILoadShare.ShortestStall)
        {
            Run.Recorder.CountLostArrival();
            return;
        }

        if (BotCount >= Room)
        {
            Mix.TakeBack(tree);
            Run.Recorder.CountDropped();
            return;
        }

        Enter();
        ThreadPool.UnsafeQueueUserWorkItem(
            static arrival => _ = arrival.Generator.LiveAsync(arrival.Bot, arrival.Due),
            (Generator: this, Bot: AddBot(tree, place), Due: due),
            preferLocal: false);
    }

    private async Task LiveAsync(Bot bot, TimeSpan due)
    {
        Run.Recorder.Record(Run.Recorder.TimerLag, BtOutcome.Succeed, Clock.Now - due);
        await BotLifecycle.RunAsync(bot, 1, due);
        RemoveBot(bot);
        Leave();
    }
}
