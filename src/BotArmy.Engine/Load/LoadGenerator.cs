using BotArmy.Engine.Bots;
using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Load;

/// <summary>Makes the load in this process. A subclass decides when bots start; this class sees them through a stop.</summary>
public abstract class LoadGenerator(Run run, LoadPlan load)
{
    private const int FewestEndingInLine = 50;

    private static readonly TimeSpan LongestTeardown = TimeSpan.FromSeconds(60);

    private readonly TaskCompletionSource idle = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly BotTime living = new(run.Clock);
    private ProcessUse used = ProcessUse.Read(run.Clock.Now);
    private long lastId = -1;

    // One for the schedule while it may start more, and one for each seat or arrival.
    private int busy = 1;

    public Run Run => run;

    public LoadPlan Load => load;

    public StopSignal Stop { get; } = new(run.Clock);

    public int BotCount => living.Count;

    /// <summary>The number of bots that the generator aims at now. Null in an open model.</summary>
    public virtual int? TargetCount => null;

    /// <summary>When the load stopped being made, though bots may have been finishing after it.</summary>
    public TimeSpan? EndedAt { get; protected set; }

    /// <summary>The count that was set by hand, if one was.</summary>
    public int? ChosenCount { get; protected set; }

    /// <summary>Every bot has finished, and no other will start unless the count or the share changes.</summary>
    public virtual bool IsIdle => false;

    /// <summary>Null if this process makes the whole load.</summary>
    protected ILoadShare? Share { get; private init; }

    protected Clock Clock => run.Clock;

    protected TreeMix Mix { get; } = new([.. run.Plan.Trees.Select(tree => tree.Weight)]);

    public static LoadGenerator For(Run run, LoadPlan load, ILoadShare? share = null)
    {
        LoadGenerator generator = load.IsOpen
            ? new OpenGenerator(run, load) { Share = share }
            : new ClosedGenerator(run, load) { Share = share };
        run.Failed.Register(() => generator.Stop.Request(load.GracePeriod));
        return generator;
    }

    public static BotArmyException NoCount() => new(
        ErrorId.InvalidOperation, "This army is driven by a rate of arrivals, so it has no count of bots to set.");

    public virtual void SetCount(int count) => throw NoCount();

    /// <summary>Starts and retires bots to match a share that has changed.</summary>
    public virtual void Rebalance()
    {
    }

    /// <summary>Makes the load until it ends or is stopped, and waits for the bots. It always returns.</summary>
    public async Task RunAsync(TimeSpan start)
    {
        run.CountBots = CountHeads;
        run.ReplacesBots = load.ReplacesBots;
        using var over = new CancellationTokenSource();
        run.BeginLoad(over.Token);
        await DriveAsync(start);
        await StopBotsAsync();
        await over.CancelAsync();
    }

    /// <summary>Runs -Setup or -Teardown, if the plan has it. A stop cuts the first short; an abort, both.</summary>
    /// <returns>Whether the run may go on.</returns>
    public async Task<bool> RunHookAsync(Phase phase)
    {
        if (run.Hook(phase) is not { } hook)
        {
            return true;
        }

        var bot = new Bot(run, hook, IBot.HookId);
        var life = Task.Run(() => BotLifecycle.RunHookAsync(bot).AsTask());
        using var stopped = phase == Phase.Setup ? Stop.Stopping.Register(bot.Stop) : default;
        var (limit, token) = phase == Phase.Setup ? (Clock.Never, Stop.Overdue) : (LongestTeardown, Stop.Aborted);
        if (await Clock.EndsWithinAsync(life, limit, token))
        {
            return await life is BtOutcome.Succeed or BtOutcome.Done;
        }

        bot.Cancel();
        await Clock.EndsWithinAsync(life, BotLifecycle.LastChance, CancellationToken.None);
        run.Warn(Stop.Aborted.IsCancellationRequested
            ? $"-{phase} was cut short by a second Ctrl+C."
            : $"-{phase} did not end in time, and was cancelled.");
        return false;
    }

    /// <summary>Takes what was measured since the last call. One caller at a time.</summary>
    public Measurements Drain()
    {
        var drained = run.Recorder.Drain();
        var now = ProcessUse.Read(Clock.Now);
        drained.Process = now - used;
        used = now;
        drained.Lag += new LagStats(living.TakeSeconds(), 0, 0);
        return drained;
    }

    /// <summary>Starts bots until the load is over or a stop is asked for, and calls <see cref="Leave"/> once.</summary>
    protected abstract Task DriveAsync(TimeSpan start);

    /// <summary>How many bots can still reach a barrier together. Any thread may ask.</summary>
    protected abstract Headcount CountHeads();

    protected Task<bool> WaitForBotsAsync(TimeSpan limit, CancellationToken token) =>
        Clock.EndsWithinAsync(idle.Task, limit, token);

    protected void Enter() => Interlocked.Increment(ref busy);

    protected void Leave()
    {
        if (Interlocked.Decrement(ref busy) == 0)
        {
            idle.TrySetResult();
        }
    }

    /// <param name="place">The number of the arrival, or of the seat if this is its first bot.</param>
    protected Bot AddBot(int tree, long? place = null)
    {
        var bot = new Bot(run, run.Trees[tree], Share?.TakeId(place) ?? Interlocked.Increment(ref lastId));
        run.Bots[bot.Id] = bot;
        run.Recorder.CountBot(tree);
        living.Add(1);

        // A stop that has already gone through the bots would miss this one.
        if (Stop.Stopping.IsCancellationRequested)
        {
            bot.Stop();
        }

        return bot;
    }

    /// <summary>Takes a bot out of a run that goes on.</summary>
    protected void Dismiss(Bot bot)
    {
        if (!load.FinishPass)
        {
            bot.Stop();
            return;
        }

        bot.StopAfterPass();
        _ = CutPassShortLaterAsync(bot);
    }

    protected void RemoveBot(Bot bot)
    {
        run.Bots.TryRemove(bot.Id, out _);
        living.Add(-1);
    }

    private async Task StopBotsAsync()
    {
        EndedAt ??= Clock.Now;
        Stop.Request(load.GracePeriod);
        ForEachBot(load.FinishPass ? bot => bot.StopAfterPass() : bot => bot.Stop());
        if (!await WaitForBotsAsync(Clock.Never, Stop.Overdue) && load.FinishPass)
        {
            // Their passes have used up the grace period, and their -OnStop hooks are yet to run.
            ForEachBot(CutPassShort);
            await WaitForBotsAsync(BotLifecycle.LastChance, default);
        }

        ForEachBot(bot => bot.Cancel());
        for (var left = BotCount; !await WaitForBotsAsync(BotLifecycle.LastChance, default); left = BotCount)
        {
            // Thousands of suspended scripts may be in line for a worker, to run their finally blocks.
            if (left - BotCount < FewestEndingInLine)
            {
                run.Warn($"{BotCount} bots did not end when they were cancelled, and were left behind.");
                return;
            }
        }
    }

    private async Task CutPassShortLaterAsync(Bot bot)
    {
        await Clock.UntilAsync(Clock.After(Clock.Now, load.GracePeriod), Stop.Overdue);
        CutPassShort(bot);
    }

    private void CutPassShort(Bot bot)
    {
        if (bot.Main is { IsInPass: true, Phase: Phase.Load })
        {
            run.Warn("With -FinishPass, some bots were still in their pass when the grace period ended, and were "
                + "stopped there. Raise -GracePeriod above the length of a pass.");
        }

        bot.Stop();
    }

    private void ForEachBot(Action<Bot> act)
    {
        foreach (var (_, bot) in run.Bots)
        {
            act(bot);
        }
    }
}
