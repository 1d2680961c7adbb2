using System.Runtime.InteropServices;

namespace BotArmy.Engine.Metrics;

/// <summary>
/// Everything that was measured over some period, as plain data of bounded size. Periods, cores and servers all combine
/// by <see cref="Add(Measurements)"/>, so a total is always the sum of its parts.
/// </summary>
public sealed class Measurements
{
    public const int MostCauses = 250;
    public const int MostTransitions = 20_000;
    public const int MostIncidents = 20_000;
    public const int MostWarnings = 100;
    public const int MostTraces = 10;
    public const int MostBlockingLines = 100;
    public const int LongestMessage = 2000;

    public Dictionary<StepKey, StepStats> Steps { get; } = [];

    public Dictionary<ErrorKey, ErrorStats> Errors { get; } = [];

    /// <summary>
    /// How often each happened. The verdict counts these, since a cause keeps the place of one bot only.
    /// </summary>
    public Dictionary<IncidentKey, long> Incidents { get; } = [];

    /// <summary>The metrics and steps that the run could record, so that one which it never does counts as 0.</summary>
    public HashSet<(string Name, BotStepKind Kind)> Declared { get; } = [];

    /// <summary>The nodes at which bots came to rest: leaves, and branches that paused or had nothing to run.</summary>
    public Dictionary<NodeKey, VisitStats> Nodes { get; } = [];

    public Dictionary<Transition, VisitStats> Transitions { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The slowest requests that succeeded, and as many that did not.</summary>
    public List<BotRequestTrace> Traces { get; } = [];

    /// <summary>By the place of the bots' tree in the plan.</summary>
    public Dictionary<int, long> BotsStarted { get; } = [];

    /// <summary>The bots that started in a warm-up, and whose deaths count after it.</summary>
    public long BotsCarriedOver { get; set; }

    /// <summary>Arrivals that found no room, or were lost.</summary>
    public long Dropped { get; set; }

    /// <summary>Those of <see cref="Dropped"/> that were due on a server which was lost or stood still.</summary>
    public long LostArrivals { get; set; }

    /// <summary>Why a cluster could not see the run through.</summary>
    public HashSet<string> ClusterFailures { get; } = [];

    public ProcessUse Process { get; set; }

    public LagStats Lag { get; set; }

    /// <summary>The lines of scripts that blocked workers, each with the seconds that it kept bots waiting.</summary>
    public Dictionary<string, double> BlockingLines { get; } = [];

    /// <summary>How many bots died of an error, in the load or in a hook.</summary>
    public long Deaths => Errors.Sum(error => error.Key.Outcome == BtOutcome.Error ? error.Value.Count : 0);

    /// <summary>The sum of the load's steps of one kind.</summary>
    public StepStats Total(BotStepKind kind) => Total(key => key.Kind == kind && key.Phase == Phase.Load);

    public StepStats Total(Func<StepKey, bool> include) =>
        StepStats.Sum(Steps.Where(step => include(step.Key)).Select(step => step.Value));

    public void Add(Measurements other)
    {
        foreach (var (key, stats) in other.Steps)
        {
            Add(key, stats);
        }

        foreach (var (key, error) in other.Errors)
        {
            CountCause(key, error.Count, error, static sample => sample with { Count = 0 });
        }

        foreach (var (key, count) in other.Incidents)
        {
            Add(key, count);
        }

        foreach (var (key, traffic) in other.Nodes)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(Nodes, key, out _) += traffic;
        }

        foreach (var (key, traffic) in other.Transitions)
        {
            Add(key, traffic);
        }

        foreach (var (tree, count) in other.BotsStarted)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(BotsStarted, tree, out _) += count;
        }

        foreach (var (line, seconds) in other.BlockingLines)
        {
            AddBlockingLine(line, seconds);
        }

        other.Warnings.ForEach(Warn);
        other.Traces.ForEach(Keep);
        Declared.UnionWith(other.Declared);
        BotsCarriedOver += other.BotsCarriedOver;
        Dropped += other.Dropped;
        LostArrivals += other.LostArrivals;
        ClusterFailures.UnionWith(other.ClusterFailures);
        Process += other.Process;
        Lag += other.Lag;
    }

    public void Add(StepKey key, StepStats stats) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(Steps, key, out _) ??= new StepStats()).Add(stats);

    public void Add(IncidentKey key, long count)
    {
        if (Incidents.Count >= MostIncidents && !Incidents.ContainsKey(key))
        {
            key = key with { Step = StepTable.Overflow, Node = key.Node with { Node = IncidentKey.Nowhere.Node } };
        }

        CollectionsMarshal.GetValueRefOrAddDefault(Incidents, key, out _) += count;
    }

    public void Add(Transition key, VisitStats traffic)
    {
        if (Transitions.Count >= MostTransitions && !Transitions.ContainsKey(key))
        {
            key = new Transition(StepTable.Overflow, StepTable.Overflow);
        }

        CollectionsMarshal.GetValueRefOrAddDefault(Transitions, key, out _) += traffic;
    }

    /// <summary>Counts a cause. Past the limit, new ones share a row; deaths have room of their own, as they matter more.</summary>
    public void CountCause<T>(ErrorKey key, long count, T source, Func<T, ErrorStats> sample)
    {
        if (key.Message.Length > LongestMessage)
        {
            key = key with { Message = key.Message[..(LongestMessage - 3)] + "..." };
        }

        if (Errors.Count >= MostCauses * (key.Outcome == BtOutcome.Error ? 2 : 1) && !Errors.ContainsKey(key))
        {
            key = key with { Step = StepTable.Overflow, Message = "Further causes, too many to list" };
        }

        if (!Errors.TryGetValue(key, out var stats))
        {
            Errors[key] = stats = sample(source);
        }

        stats.Count += count;
    }

    public void AddBlockingLine(string line, double seconds)
    {
        var hasRoom = BlockingLines.Count < MostBlockingLines || BlockingLines.ContainsKey(line);
        CollectionsMarshal.GetValueRefOrAddDefault(BlockingLines, hasRoom ? line : "further lines", out _) += seconds;
    }

    public void Keep(BotRequestTrace trace)
    {
        var quickest = trace;
        var count = 0;
        foreach (var kept in Traces)
        {
            if ((kept.Outcome == BtOutcome.Succeed) == (trace.Outcome == BtOutcome.Succeed))
            {
                quickest = kept.Duration < quickest.Duration ? kept : quickest;
                count = count + 1;
            }
        }

        if (count < MostTraces || Traces.Remove(quickest))
        {
            Traces.Add(trace);
        }
    }

    public void Warn(string message)
    {
        if (Warnings.Count < MostWarnings && !Warnings.Contains(message))
        {
            Warnings.Add(message);
        }
    }

    public Measurements Copy()
    {
        var copy = new Measurements();
        copy.Add(this);
        return copy;
    }
}
