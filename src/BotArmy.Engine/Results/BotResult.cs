using BotArmy.Core.Text;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;

namespace BotArmy;

/// <summary>What an army measured, and whether it passed. Its figures cover the whole run, a warm-up included.</summary>
public sealed class BotResult
{
    private readonly RunRecord record;
    private readonly ArmyAudience? audience;

    /// <param name="audience">Is told when the result is read. Only the copy that a user gets has one.</param>
    internal BotResult(RunRecord record, ArmyAudience? audience = null)
    {
        this.record = record;
        this.audience = audience;
    }

    public string Name => Record.Name;

    /// <summary>
    /// Something was tested, and every threshold held. Unless thresholds say otherwise, no bot died, under 1% of
    /// requests failed, and blocked workers cost the bots no more than a fifth of their time. While the run is not
    /// complete, it is the verdict so far.
    /// </summary>
    public bool Passed => Reasons.Count == 0;

    /// <summary>Why the run did not pass.</summary>
    public ReadOnlyCollection<string> Reasons => [.. Record.Verdict.Reasons];

    /// <summary>False for the result so far of an army that was still running.</summary>
    public bool IsComplete => Record.IsComplete;

    public long Seed => Record.Seed;

    public DateTime StartTime => Record.StartTime.LocalDateTime;

    /// <summary>From the start of the load until the last bot ended.</summary>
    public TimeSpan Duration => Record.Duration;

    public long BotsStarted => Totals.BotsStarted.Values.Sum();

    /// <summary>Arrivals that found -MaxBots bots alive, and never started.</summary>
    public long Dropped => Totals.Dropped;

    public ReadOnlyCollection<string> Warnings =>
        field ??= [.. Totals.Warnings.Union(Record.Verdict.Warnings), .. DroppedWarning, .. Bottlenecks];

    /// <summary>The causes of deaths, and then those of failed steps, the most frequent first.</summary>
    public ReadOnlyCollection<BotError> Errors => field ??=
    [
        .. Totals.Errors.Select(error => new BotError(error.Key, error.Value))
            .OrderByDescending(error => (error.Outcome, error.Count))
            .ThenBy(error => error.ToString(), StringComparer.Ordinal),
    ];

    /// <summary>The steps of the load, in the order of the tree; then those that scripts made.</summary>
    public ReadOnlyCollection<BotStep> Steps => field ??= StepsOf(_ => true);

    /// <summary>All requests of the load together.</summary>
    public BotStep Requests => field ??= Row("Requests", BotStepKind.Request, Totals.Total(BotStepKind.Request));

    /// <summary>Whole passes through the tree, each timed from when it was due.</summary>
    public BotStep Iteration => field ??= IterationOf(_ => true);

    public ReadOnlyCollection<BotThresholdResult> Thresholds => [.. Record.Verdict.Thresholds];

    /// <summary>The steps of -Setup, -OnStart, -OnStop and -Teardown.</summary>
    public ReadOnlyCollection<BotHookStep> HookSteps => field ??=
    [
        .. Sums(key => key.IsRow && key.Phase != Phase.Load).OrderBy(step => step.Key.Phase).Select(step =>
            new BotHookStep(step.Key.Phase, step.Key.Name, step.Key.Kind, step.Tally, Record.LoadTime)),
    ];

    /// <summary>Counters, gauges and timings.</summary>
    public ReadOnlyCollection<BotMetric> Metrics => field ??=
    [
        .. Sums(key => key.IsMetric)
            .Select(step => new BotMetric(step.Key.Name, step.Key.Kind, step.Tally, Record.LoadTime)),
    ];

    public ReadOnlyCollection<BotTreeResult> Trees => field ??=
    [
        .. Record.Trees.Select((tree, place) => new BotTreeResult(
            tree.Name,
            tree.Weight,
            Totals.BotsStarted.GetValueOrDefault(place),
            IterationOf(key => key.Tree == place),
            StepsOf(key => key.Tree == place))),
    ];

    public BotCoverage Coverage => field ??= new BotCoverage(Record);

    /// <summary>The run second by second, or in longer periods once it passes six minutes.</summary>
    public ReadOnlyCollection<BotInterval> Timeline => field ??= [.. Record.Timeline.Select(point => new BotInterval(point))];

    /// <summary>With -TraceParent, the slowest requests and the slowest of the failed ones.</summary>
    public ReadOnlyCollection<BotRequestTrace> Traces => field ??= [.. Totals.Traces.OrderByDescending(trace => trace.Duration)];

    internal RunRecord Record
    {
        get
        {
            audience?.HasReadFailure |= record.Verdict.Reasons.Count > 0;
            return record;
        }
    }

    /// <summary>The warnings that say that the generator, and not the target, limited the run.</summary>
    internal IReadOnlyList<string> Bottlenecks =>
        field ??= [.. BotArmy.Engine.Verdicts.Bottlenecks.Find(Record.Judged)];

    private Measurements Totals => Record.Totals;

    private string[] DroppedWarning => Dropped == Totals.LostArrivals ? [] :
    [
        $"{Figures.Count(Dropped - Totals.LostArrivals, "arrival")} found no room, "
        + "so the load was lighter than planned. The target may be "
        + "too slow for this rate; if it is not, raise -MaxBots.",
    ];

    /// <summary>The summary that the console shows, as plain text of 80 columns.</summary>
    public string GetSummary() => GetSummary(repeatWarnings: true);

    /// <param name="repeatWarnings">False leaves out the warnings that a cmdlet has shown already.</param>
    public string GetSummary(bool repeatWarnings) =>
        ResultSummary.Write(this, repeatWarnings ? [] : audience?.ShownWarnings ?? []);

    public override string ToString() => $"{Name}: {(Passed ? "passed" : "failed")}";

    private BotStep Row(string name, BotStepKind kind, StepStats stats) => new(name, kind, stats, Record.LoadTime);

    private BotStep IterationOf(Func<StepKey, bool> include) => Row(
        StepKey.IterationName, BotStepKind.Iteration, Totals.Total(key => key.Kind == BotStepKind.Iteration && include(key)));

    private ReadOnlyCollection<BotStep> StepsOf(Func<StepKey, bool> include)
    {
        var places = Record.Trees.SelectMany(tree => tree.Outline.Nodes).Select(node => node.Name).Distinct().Index()
            .ToDictionary(node => node.Item, node => node.Index);
        return
        [
            .. Sums(key => key.IsRow && key.Phase == Phase.Load && include(key))
                .OrderBy(step => places.GetValueOrDefault(step.Key.Name, int.MaxValue))
                .Select(step => Row(step.Key.Name, step.Key.Kind, step.Tally)),
        ];
    }

    /// <summary>Steps of one name and kind, added up over the trees, and a metric over the hooks too.</summary>
    private IEnumerable<(StepKey Key, StepStats Tally)> Sums(Func<StepKey, bool> include) => Totals.Steps
        .Where(step => include(step.Key))
        .GroupBy(step => step.Key with { Tree = 0, Phase = step.Key.IsMetric ? Phase.Load : step.Key.Phase }, step => step.Value)
        .OrderBy(group => group.Key.Name, StringComparer.Ordinal)
        .ThenBy(group => group.Key.Kind)
        .Select(group => (group.Key, StepStats.Sum(group)));
}
