using System.Runtime.InteropServices;

namespace BotArmy.Engine.Metrics;

/// <summary>
/// Where bots record. Each core writes to a shard of its own, so the locks are hardly ever contended, and
/// <see cref="Drain"/> hands on each sample exactly once.
/// </summary>
public sealed class Recorder
{
    private const int NoStep = -1;

    private readonly Shard[] shards = [.. Enumerable.Range(0, Environment.ProcessorCount).Select(_ => new Shard())];

    public Recorder()
    {
        Steps = new StepTable(Warn);
        WorkerWait = Steps.Get(StepKey.WorkerWait);
        TimerLag = Steps.Get(StepKey.TimerLag);
    }

    public StepTable Steps { get; }

    public Step WorkerWait { get; }

    public Step TimerLag { get; }

    private Shard Local => shards[Thread.GetCurrentProcessorId() % shards.Length];

    public void Record(Step step, BtOutcome outcome, TimeSpan duration, RequestDetails? details = null)
    {
        var shard = Local;
        lock (shard.Gate)
        {
            shard.Batch.StatsOf(step).Record(outcome, duration, details);
        }
    }

    public void RecordExempt(Step step, BtOutcome outcome, TimeSpan duration, RequestDetails? details = null)
    {
        var shard = Local;
        lock (shard.Gate)
        {
            shard.Batch.StatsOf(step).RecordExempt(outcome, duration, details);
        }
    }

    /// <summary>Records a value of a counter or a gauge.</summary>
    public void Measure(Step step, double value, TimeSpan at)
    {
        var shard = Local;
        lock (shard.Gate)
        {
            shard.Batch.StatsOf(step).Readings += MetricValues.Of(value, at);
        }
    }

    /// <summary>Records the node, its step if it is one, and the transition to that step, under one lock.</summary>
    public void RecordAction(
        NodeKey node, Step? previous, Step? step, BtOutcome outcome, TimeSpan duration, RequestDetails? details = null)
    {
        var shard = Local;
        var traffic = VisitStats.Of(outcome, duration);
        lock (shard.Gate)
        {
            var batch = shard.Batch;
            CollectionsMarshal.GetValueRefOrAddDefault(batch.Rest.Nodes, node, out _) += traffic;
            if (step is not null)
            {
                batch.StatsOf(step).Record(outcome, duration, details);
                var transition = (previous?.Index ?? NoStep, step.Index);
                CollectionsMarshal.GetValueRefOrAddDefault(batch.Transitions, transition, out _) += traffic;
            }
        }
    }

    /// <param name="sample">Describes the source, and is asked only for a cause that is new.</param>
    public void RecordCause<T>(ErrorKey key, T source, Func<T, ErrorStats> sample) => Update(
        (key, source, sample), static (rest, cause) => rest.CountCause(cause.key, 1, cause.source, cause.sample));

    public void CountIncident(IncidentKey key) => Update(key, static (rest, key) => rest.Add(key, 1));

    public void Declare(string name, BotStepKind kind) =>
        Update((name, kind), static (rest, step) => rest.Declared.Add(step));

    public void KeepTrace(string step, string traceId, BtOutcome outcome, TimeSpan duration) =>
        Update(new BotRequestTrace(step, traceId, outcome, duration), static (rest, trace) => rest.Keep(trace));

    public void CountBot(int tree) =>
        Update(tree, static (rest, tree) => CollectionsMarshal.GetValueRefOrAddDefault(rest.BotsStarted, tree, out _)++);

    public void CountDropped() => Update(1, static (rest, count) => rest.Dropped += count);

    public void CountLostArrival() => Update(1, static (rest, count) =>
    {
        rest.Dropped += count;
        rest.LostArrivals += count;
    });

    public void RecordBlocking(LagStats lag, IReadOnlyList<string> lines) => Update(lag, (rest, lag) =>
    {
        rest.Lag += lag;
        foreach (var line in lines)
        {
            rest.AddBlockingLine(line, lag.WaitSeconds / lines.Count);
        }
    });

    public void Warn(string message) => Update(message, static (rest, message) => rest.Warn(message));

    /// <summary>Takes all that was recorded since the last call.</summary>
    public Measurements Drain()
    {
        var drained = new Measurements();
        foreach (var shard in shards)
        {
            Batch batch;
            lock (shard.Gate)
            {
                batch = shard.Batch;
                shard.Batch = new Batch();
            }

            drained.Add(batch.Rest);
            foreach (var (index, stats) in batch.Tallies)
            {
                drained.Add(Steps[index].Key, stats);
            }

            foreach (var ((from, to), traffic) in batch.Transitions)
            {
                drained.Add(new Transition(from == NoStep ? null : Steps[from].Key.Name, Steps[to].Key.Name), traffic);
            }
        }

        return drained;
    }

    private void Update<T>(T value, Action<Measurements, T> update)
    {
        var shard = Local;
        lock (shard.Gate)
        {
            update(shard.Batch.Rest, value);
        }
    }

    private sealed class Shard
    {
        public Lock Gate { get; } = new();

        public Batch Batch { get; set; } = new();
    }

    /// <summary>One shard's samples since the last drain. Steps and transitions go by index until then.</summary>
    private sealed class Batch
    {
        public Dictionary<int, StepStats> Tallies { get; } = [];

        public Dictionary<(int From, int To), VisitStats> Transitions { get; } = [];

        public Measurements Rest { get; } = new();

        public StepStats StatsOf(Step step) =>
            CollectionsMarshal.GetValueRefOrAddDefault(Tallies, step.Index, out _) ??= new StepStats();
    }
}
