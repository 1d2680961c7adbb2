using BotArmy.Core.Trees;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Verdicts;

namespace BotArmy.Engine.Results;

/// <summary>
/// Keeps a run's books. Each batch of measurements goes once into the totals and once into the interval that is open,
/// so the timeline adds up to the totals. It is not thread-safe; instants are on the run's clock.
/// </summary>
public sealed class ResultBuilder(
    string name, long seed, RecordedTree[] trees, DateTimeOffset clockStart, Criteria criteria)
{
    private static readonly TimeSpan ShortestPoint = TimeSpan.FromMilliseconds(500);

    private readonly Measurements totals = new();
    private readonly Measurements? afterWarmUp = criteria.WarmUp > TimeSpan.Zero ? new() : null;
    private readonly Timeline timeline = new();
    private readonly SlidingWindow?[] windows =
        [.. criteria.Thresholds.Select(threshold => threshold.Window is null ? null : new SlidingWindow(threshold))];

    private Measurements interval = new();
    private TimeSpan? start;
    private TimeSpan closedUpTo;
    private bool isOver;
    private bool isFirstAfterWarmUp;
    private string? abortedFor;

    public ResultBuilder(string name, RunPlan plan, DateTimeOffset clockStart, Criteria criteria)
        : this(name, plan.Seed, NameTrees(plan.Trees), clockStart, criteria)
    {
    }

    private bool IsWarm => closedUpTo >= criteria.WarmUp;

    private Measurements Judged => afterWarmUp ?? totals;

    /// <summary>Goes on from a record, on a clock that starts with the load. Sliding windows start afresh.</summary>
    public static ResultBuilder Resume(RunRecord record, Criteria criteria)
    {
        var builder = new ResultBuilder(record.Name, record.Seed, [.. record.Trees], record.StartTime, criteria)
        {
            start = TimeSpan.Zero,
            closedUpTo = record.Duration,
            abortedFor = record.AbortedFor,
        };
        builder.totals.Add(record.Totals);
        builder.afterWarmUp?.Add(record.Judged);
        foreach (var point in record.Timeline)
        {
            builder.timeline.Add(point);
        }

        return builder;
    }

    public void Begin(TimeSpan now)
    {
        start = now;
        interval = new Measurements();
    }

    public TimeSpan Elapsed(TimeSpan now) => isOver ? closedUpTo : now - (start ?? now);

    /// <summary>When to close the open interval: on the next whole step, and also when the warm-up ends.</summary>
    public TimeSpan NextTick(TimeSpan elapsed, TimeSpan step)
    {
        var next = step * (Math.Floor((elapsed / step) + 0.1) + 1);
        return IsWarm ? next : Clock.Earlier(next, criteria.WarmUp);
    }

    public void Add(Measurements batch)
    {
        totals.Add(batch);
        interval.Add(batch);
        if (IsWarm)
        {
            afterWarmUp?.Add(batch);
            return;
        }

        // A bot that never comes back is missing from the load that is judged.
        var unreplaced = batch.Incidents.Where(each => each.Key.Kind == IncidentKind.DeathWithoutReplacement);
        foreach (var (key, count) in unreplaced)
        {
            afterWarmUp!.Add(key, count);
            afterWarmUp.BotsCarriedOver += count;
        }
    }

    /// <param name="loadEnded">When the load stopped being made, if it has.</param>
    public void CloseInterval(TimeSpan now, TimeSpan? loadEnded, int bots, bool isLast)
    {
        var from = closedUpTo;
        var to = Elapsed(now);
        var seconds = Math.Max(0, (LoadTime(now, loadEnded) - from).TotalSeconds);
        var evidence = new Evidence(isFirstAfterWarmUp ? Judged : interval, trees, seconds);
        foreach (var (threshold, window) in criteria.Thresholds.Zip(IsWarm ? windows : []))
        {
            window?.Add(from, to, ThresholdData.Of(threshold, evidence));
        }

        isFirstAfterWarmUp = !IsWarm && to >= criteria.WarmUp;
        Judged.BotsCarriedOver += isFirstAfterWarmUp ? bots : 0;

        // The last bots have just left. The chart should end with the load that there was, not with a drop to none.
        var join = isLast && to - from < ShortestPoint;
        bots = isLast && timeline.Points is [.., var last] ? Math.Max(bots, join ? last.Bots : 0) : bots;
        timeline.Add(TimelinePoint.Of(from, to, bots, interval), join);
        interval = new Measurements();
        closedUpTo = to;
        isOver = isLast;
    }

    /// <summary>Whether the run has failed beyond doubt. If so, the record will say that it was stopped for that.</summary>
    public bool TryAbort(TimeSpan now)
    {
        var run = new Evidence(Judged, trees, (Elapsed(now) - criteria.WarmUp).TotalSeconds);
        abortedFor ??= criteria.Thresholds.Zip(windows)
            .Where(pair => ThresholdEvaluator.IsGroundsToAbort(pair.First, run, pair.Second))
            .Select(pair => ThresholdEvaluator.Evaluate(pair.First, run, pair.Second))
            .Where(result => result is { Passed: false, Actual: not null })
            .Select(result => result.ToString())
            .Concat(new DefaultRules(run, criteria.Thresholds).Reasons(toAbort: true))
            .FirstOrDefault();
        return abortedFor is not null;
    }

    public RunRecord Record(TimeSpan now, TimeSpan? loadEnded, bool isComplete)
    {
        var copy = totals.Copy();
        var record = new RunRecord
        {
            Name = name,
            Seed = seed,
            StartTime = clockStart + (start ?? TimeSpan.Zero),
            Duration = Elapsed(now),
            LoadTime = LoadTime(now, loadEnded),
            WarmUp = criteria.WarmUp,
            IsComplete = isComplete,
            AbortedFor = abortedFor,
            Trees = trees,
            Totals = copy,
            Judged = afterWarmUp?.Copy() ?? copy,
            Timeline = [.. timeline.Points],
        };
        var results = criteria.Thresholds.Zip(
            windows, (threshold, window) => ThresholdEvaluator.Evaluate(threshold, record.Evidence, window));
        return record with { Verdict = RunVerdict.Of(record, criteria.Thresholds, [.. results]) };
    }

    private static RecordedTree[] NameTrees(IReadOnlyList<PlannedTree> trees) =>
    [
        .. trees.Select((tree, index) => new RecordedTree(
            trees.Count(other => other.Root.Name == tree.Root.Name) > 1 ? $"{tree.Root.Name}[{index + 1}]" : tree.Root.Name,
            tree.Weight,
            tree.Root.Compiled.Outline)),
    ];

    private TimeSpan LoadTime(TimeSpan now, TimeSpan? loadEnded) =>
        Clock.Earlier(Elapsed(now), (loadEnded - start) ?? Clock.Never);
}
