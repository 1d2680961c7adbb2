using BotArmy.Engine.Bots;
using BotArmy.Engine.Load;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Engine.Verdicts;

namespace BotArmy.Engine.Armies;

/// <summary>An army whose bots are in this process. Once a second it adds what was measured to its result.</summary>
public sealed class LocalArmy : Army
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly ResultBuilder results;
    private readonly Criteria criteria;

    // Null once the army is over.
    private LoadGenerator? generator;

    private LocalArmy(string name, Run run, LoadPlan load, Criteria criteria)
        : base(name, run.Plan.Seed, load, run.Clock, run.Output)
    {
        this.criteria = criteria;
        generator = LoadGenerator.For(run, load);
        results = new ResultBuilder(name, run.Plan, Clock.StartTime, criteria);
        Trees = [.. run.Plan.Trees.Select(tree => tree.Root)];
    }

    public override IReadOnlyList<BtNode> Trees { get; }

    public override int BotCount => generator?.BotCount ?? 0;

    public override int? TargetCount => generator?.TargetCount;

    public override TimeSpan Elapsed => results.Elapsed(Clock.Now);

    /// <summary>Null once the army is over.</summary>
    public IRun? Run => generator?.Run;

    /// <summary>The bots that are alive now, in no order.</summary>
    internal IEnumerable<Bot> Bots => generator?.Run.Bots.Select(entry => entry.Value) ?? [];

    protected override bool IsStopping => generator?.Stop.Stopping.IsCancellationRequested != false;

    /// <summary>Starts an army, or throws before any bot starts if the plan cannot work.</summary>
    public static LocalArmy Start(
        string name,
        RunPlan plan,
        LoadPlan load,
        Criteria criteria,
        TimeProvider time,
        params IReadOnlyList<IResultReporter> reporters)
    {
        var army = new LocalArmy(name, Prepare(plan, load, criteria, time), load, criteria);
        army.Begin(reporters);
        return army;
    }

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

        foreach (var idle in plan.Trees.Where(tree => !tree.HasAction))
        {
            run.Warn(NoActionWarning(idle));
        }

        return run;
    }

    public override IEnumerable<BotSnapshot> Snapshots(IReadOnlySet<long>? ids) => BotSnapshots.Of(Bots, ids);

    public override void Abort() => generator?.Stop.Abort();

    public override Task SetCountAsync(int count)
    {
        if (generator is not { Stop.Stopping.IsCancellationRequested: false } running)
        {
            throw new BotArmyException(ErrorId.InvalidOperation, $"The army '{Name}' is no longer running.");
        }

        running.SetCount(count);
        return Task.CompletedTask;
    }

    protected override async Task<Func<RunRecord>> RunAsync()
    {
        var running = generator!;
        if (running.Run.Plan.Trees.All(tree => tree.HasAction))
        {
            if (await running.RunHookAsync(Phase.Setup))
            {
                await MakeLoadAsync(running);
            }

            running.Stop.Request(TimeSpan.Zero);
            await running.RunHookAsync(Phase.Teardown);
        }

        await running.Run.DisposeAsync();
        if (Output.Dropped > 0)
        {
            Warn($"{Output.Dropped} lines that bots wrote were not shown. -LogPath keeps them all.");
        }

        return () => Record(isComplete: true);
    }

    protected override Task<RunRecord> RecordSoFarAsync() => Task.FromResult(Record(isComplete: false));

    protected override Task<Dictionary<NodeKey, long>> PositionsAsync() =>
        Task.FromResult(BotPositions.Take(Bots, BotCount));

    protected override Task StopAsync(TimeSpan? grace)
    {
        generator?.Stop.Request(grace ?? Load.GracePeriod);
        return Task.CompletedTask;
    }

    protected override void Warn(string warning) => generator?.Run.Warn(warning);

    protected override void Release() => generator = null;

    private static string NoActionWarning(PlannedTree tree) =>
        $"The tree '{tree.Root.Name}' has no action, so no bot was started. Add one, for example: "
        + "New-BtSequence { New-BtAction 'Say hello' { Write-Host 'Hello' } } | Start-BotArmy -Count 50 -Iterations 1";

    private RunRecord Record(bool isComplete)
    {
        lock (gate)
        {
            var current = generator;
            results.Add(current?.Drain() ?? new());
            return results.Record(Clock.Now, current?.EndedAt, isComplete);
        }
    }

    private async Task MakeLoadAsync(LoadGenerator generator)
    {
        TimeSpan start;
        lock (gate)
        {
            results.Add(generator.Drain());
            results.Begin(start = Clock.Now);
        }

        // On another thread, since starting a million bots takes long enough to miss a tick.
        var load = Task.Run(() => generator.RunAsync(start));
        for (var ended = false; !ended;)
        {
            var due = start + results.NextTick(Clock.Now - start, Interval);
            ended = await Clock.EndsByAsync(load, due, CancellationToken.None);
            lock (gate)
            {
                results.Add(generator.Drain());
                results.CloseInterval(Clock.Now, generator.EndedAt, generator.BotCount, isLast: ended);
                if (criteria.AbortOnFail && generator.EndedAt is null && results.TryAbort(Clock.Now))
                {
                    Stop();
                }
            }
        }

        await load;
    }
}
