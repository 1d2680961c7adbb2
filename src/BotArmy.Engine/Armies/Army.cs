using BotArmy.Engine.Bots;
using BotArmy.Engine.Load;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;

namespace BotArmy.Engine.Armies;

/// <summary>
/// One run of many bots, from its start to its result, wherever the bots are. This is the life cycle: the run, its
/// reports, and a final result that is given out only after the last of them.
/// </summary>
public abstract class Army(string name, long seed, LoadPlan load, Clock clock, RunOutput output) : IWatchedArmy
{
    private readonly TaskCompletionSource<BotResult> completion =
        new(TaskCreationOptions.RunContinuationsAsynchronously);

    public string Name => name;

    public long Seed => seed;

    public LoadPlan Load => load;

    public RunOutput Output => output;

    /// <summary>Ends with the result, however the run went.</summary>
    public Task<BotResult> Completion => completion.Task;

    public BotArmyState State =>
        Completion.IsCompleted ? BotArmyState.Completed : IsStopping ? BotArmyState.Stopping : BotArmyState.Running;

    public Uri? DashboardUri { get; set; }

    public ArmyAudience Audience { get; } = new();

    public abstract IReadOnlyList<BtNode> Trees { get; }

    public abstract int BotCount { get; }

    public abstract int? TargetCount { get; }

    public abstract TimeSpan Elapsed { get; }

    protected Clock Clock => clock;

    protected abstract bool IsStopping { get; }

    /// <summary>Sets the army going. Call it once.</summary>
    public void Begin(IReadOnlyList<IResultReporter> reporters) =>
        Task.Run(() => RunAndReportAsync(reporters)).ContinueWith(completion.SetFromTask, TaskScheduler.Default);

    public async Task<BotResult> GetResultAsync() =>
        Completion.IsCompleted ? await Completion : (await RecordSoFarAsync()).ToResult();

    public async Task<ArmyStatus> GetStatusAsync() => new(
        State,
        BotCount,
        TargetCount,
        load.Duration == Clock.Never ? null : load.Duration,
        Completion.IsCompleted ? [] : await PositionsAsync());

    public Task StopAsync() => StopAsync(null);

    /// <summary>The result so far, or the final one.</summary>
    public BotResult Result() => GetResultAsync().GetAwaiter().GetResult();

    /// <summary>Asks the army to stop, and does not wait for its end.</summary>
    public void Stop(TimeSpan? grace = null) => StopAsync(grace).GetAwaiter().GetResult();

    /// <summary>Ends the grace period and the teardown now, where this process runs them.</summary>
    public virtual void Abort()
    {
    }

    public void SetCount(int count) => SetCountAsync(count).GetAwaiter().GetResult();

    public abstract Task SetCountAsync(int count);

    /// <summary>The living bots with these ids, or else all, in the order of their ids.</summary>
    public abstract IEnumerable<BotSnapshot> Snapshots(IReadOnlySet<long>? ids);

    /// <summary>Sees the bots through to their end.</summary>
    /// <returns>What makes the final record. It is asked again after each warning.</returns>
    protected abstract Task<Func<RunRecord>> RunAsync();

    protected abstract Task<RunRecord> RecordSoFarAsync();

    protected abstract Task<Dictionary<NodeKey, long>> PositionsAsync();

    protected abstract Task StopAsync(TimeSpan? grace);

    protected abstract void Warn(string warning);

    /// <summary>Lets go of all but what the handle shows, since a session keeps its finished armies.</summary>
    protected virtual void Release()
    {
    }

    private async Task<BotResult> RunAndReportAsync(IReadOnlyList<IResultReporter> reporters)
    {
        using var reports = new ReportSchedule(reporters, Result, Warn, clock);
        var final = await RunAsync();
        var result = await reports.FinishAsync(() => final().ToResult());
        Release();
        return result;
    }
}
