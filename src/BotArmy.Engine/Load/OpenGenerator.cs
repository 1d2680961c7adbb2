using BotArmy.Engine.Bots;
using BotArmy.Engine.Sharing;

namespace BotArmy.Engine.Load;

/// <summary>The open model: bots arrive on a schedule, whatever became of the earlier ones, and each makes one pass.</summary>
internal sealed class OpenGenerator(Run run, LoadPlan load) : Generator(run, load)
{
    private const long ArrivalStream = -2;

    private volatile bool allArrived;

    protected override Headcount CountHeads() => new(Load.MaxBots, allArrived ? BotCount : Load.MaxBots);

    protected override async Task DriveAsync(TimeSpan start)
    {
        var stream = new RandomStream(Run.Plan.Seed, Bot.HookId, ArrivalStream);
        for (var before = 0.0; Load.Profile.DueAfter(before) is var offset && offset < Load.Duration;)
        {
            await Clock.UntilAsync(start + offset, Stop.Stopping);
            if (Stop.Stopping.IsCancellationRequested)
            {
                break;
            }

            Arrive(start + offset);
            before += Load.Poisson ? -Math.Log(1 - stream.NextDouble()) : 1;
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

    private void Arrive(TimeSpan due)
    {
        var tree = Mix.Next();
        if (BotCount >= Load.MaxBots)
        {
            Mix.TakeBack(tree);
            Run.Recorder.CountDropped();
            return;
        }

        Enter();
        ThreadPool.UnsafeQueueUserWorkItem(
            static arrival => _ = arrival.Generator.LiveAsync(arrival.Bot, arrival.Due),
            (Generator: this, Bot: Enlist(tree), Due: due),
            preferLocal: false);
    }

    private async Task LiveAsync(Bot bot, TimeSpan due)
    {
        Run.Recorder.Record(Run.Recorder.TimerLag, BtOutcome.Succeed, Clock.Now - due);
        await Life.RunAsync(bot, 1, due);
        Discharge(bot);
        Leave();
    }
}
