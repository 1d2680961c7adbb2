using BotArmy.Engine.Bots;
using BotArmy.Engine.Messages;
using BotArmy.Engine.Results;
using BotArmy.Engine.Trees;
using BotArmy.Engine.Verdicts;

namespace BotArmy.Engine.Load;

/// <summary>One run of many bots, from -Setup to its result. Once a second it moves what was measured into the ledger.</summary>
internal sealed class Army : IArmy
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly Ledger ledger;
    private readonly Criteria criteria;
    private readonly Clock clock;

    // Null once the army is over, so that a finished army holds its result and nothing else.
    private Generator? generator;
    private BotResult? final;

    private Army(string name, Generator generator, Criteria criteria, IReadOnlyList<IResultReporter> reporters)
    {
        (Name, this.generator, this.criteria) = (name, generator, criteria);
        (Plan, Load, Output, clock) = (generator.Run.Plan, generator.Load, generator.Run.Output, generator.Run.Clock);
        ledger = new Ledger(name, Plan, clock.StartTime, criteria);
        Completion = Task.Run(() => RunAsync(generator, reporters));
    }

    public string Name { get; }

    public RunPlan Plan { get; }

    public long Seed => Plan.Seed;

    public IReadOnlyList<BtNode> Trees => [.. Plan.Trees.Select(tree => tree.Root)];

    public LoadPlan Load { get; }

    public RunOutput Output { get; }

    /// <summary>Ends with the result, however the run went.</summary>
    public Task<BotResult> Completion { get; }

    public BotArmyState State => generator switch
    {
        null => BotArmyState.Completed,
        { Stop.Stopping.IsCancellationRequested: true } => BotArmyState.Stopping,
        _ => BotArmyState.Running,
    };

    public int BotCount => generator?.BotCount ?? 0;

    public int? TargetCount => generator?.TargetCount;

    public TimeSpan Elapsed => final?.Duration ?? ledger.Elapsed(clock.Now);

    /// <summary>The bots that are alive now, in no order.</summary>
    public IEnumerable<Bot> Bots => generator?.Run.Bots.Select(entry => entry.Value) ?? [];

    /// <summary>The way to the army's bots and links, until it is over.</summary>
    public IExchange? Exchange => generator?.Run.Exchange;

    /// <summary>Starts an army, or throws before any bot starts if the plan cannot work.</summary>
    public static Army Start(
        string name,
        RunPlan plan,
        LoadPlan load,
        Criteria criteria,
        TimeProvider time,
        params IReadOnlyList<IResultReporter> reporters) =>
        new(name, Generator.For(Prepare(plan, load, criteria, time), load), criteria, reporters);

    /// <summary>Makes a run that is ready for its bots, or throws if the plan cannot work.</summary>
    public static Run Prepare(RunPlan plan, LoadPlan load, Criteria criteria, TimeProvider time)
    {
        var run = new Run(plan, time);
        try
        {
            criteria.Check(run, load.Duration);
            run.Prepare();
        }
        catch
        {
            run.DisposeAsync().AsTask().GetAwaiter().GetResult();
            throw;
        }

        foreach (var idle in plan.Trees.Where(tree => !HasAction(tree)))
        {
            run.Warn(NoActionWarning(idle));
        }

        return run;
    }

    public IEnumerable<BotSnapshot> Snapshots(IReadOnlySet<long>? ids) => BotSnapshot.Of(Bots, ids);

    public void SetCount(int count)
    {
        if (generator is not { Stop.Stopping.IsCancellationRequested: false } running)
        {
            throw new BotArmyException(ErrorId.InvalidOperation, $"The army '{Name}' is no longer running.");
        }

        running.SetCount(count);
    }

    /// <summary>Asks the army to stop, and returns at once.</summary>
    public void Stop(TimeSpan? grace = null) => generator?.Stop.Request(grace ?? Load.GracePeriod);

    /// <summary>The result so far, or the final one.</summary>
    public BotResult Result()
    {
        lock (gate)
        {
            return generator is null ? final! : Snapshot(generator, isComplete: false);
        }
    }

    private static bool HasAction(PlannedTree tree) => tree.Root.Compiled.Nodes.Any(node => node is Leaf);

    private static string NoActionWarning(PlannedTree tree) =>
        $"The tree '{tree.Root.Name}' has no action, so no bot was started. Add one, for example: "
        + "New-BtSequence { New-BtAction 'Say hello' { Write-Host 'Hello' } } | Start-BotArmy -Count 50 -Iterations 1";

    private BotResult Snapshot(Generator generator, bool isComplete)
    {
        lock (gate)
        {
            ledger.Add(generator.Drain());
            return new BotResult(ledger.Record(clock.Now, generator.EndedAt, isComplete));
        }
    }

    private async Task<BotResult> RunAsync(Generator generator, IReadOnlyList<IResultReporter> reporters)
    {
        using var reports = new ReportSchedule(reporters, Result, generator.Run.Warn, clock);
        if (Plan.Trees.All(HasAction))
        {
            if (await generator.RunHookAsync(Phase.Setup))
            {
                await MakeLoadAsync(generator);
            }

            generator.Stop.Request(TimeSpan.Zero);
            await generator.RunHookAsync(Phase.Teardown);
        }

        await generator.Run.DisposeAsync();
        if (Output.Dropped > 0)
        {
            generator.Run.Warn($"{Output.Dropped} lines that bots wrote were not shown. -LogPath keeps them all.");
        }

        var result = await reports.FinishAsync(() => Snapshot(generator, isComplete: true));
        lock (gate)
        {
            (final, this.generator) = (result, null);
            return final;
        }
    }

    private async Task MakeLoadAsync(Generator generator)
    {
        TimeSpan start;
        lock (gate)
        {
            ledger.Add(generator.Drain());
            ledger.Begin(start = clock.Now);
        }

        // On another thread, since starting a million bots takes long enough to miss a tick.
        var load = Task.Run(() => generator.RunAsync(start));
        for (var ended = false; !ended;)
        {
            var due = start + ledger.NextTick(clock.Now - start, Interval);
            ended = await clock.EndsByAsync(load, due, CancellationToken.None);
            lock (gate)
            {
                ledger.Add(generator.Drain());
                ledger.CloseInterval(clock.Now, generator.EndedAt, generator.BotCount, isLast: ended);
                if (criteria.AbortOnFail && generator.EndedAt is null && ledger.TryAbort(clock.Now))
                {
                    Stop();
                }
            }
        }

        await load;
    }
}
