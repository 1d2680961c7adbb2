using System.Runtime.InteropServices;
using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Metrics;

/// <summary>
/// Where bots record. Each core writes to a shard of its own, so the locks are hardly ever contended, and
/// <see cref="Drain"/> hands on each sample exactly once.
/// </summary>
internal sealed class Recorder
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

    public void Record(Step step, BtOutcome outcome, TimeSpan duration)
    {
        var shard = Local;
        lock (shard.Gate)
        {
            shard.Batch.TallyOf(step).Record(outcome, duration);
        }
    }

    /// <summary>Records a value of a counter or a gauge.</summary>
    public void Measure(Step step, double value, TimeSpan at)
    {
        var shard = Local;
        lock (shard.Gate)
        {
            shard.Batch.TallyOf(step).Readings += Readings.Of(value, at);
        }
    }

    /// <summary>Records the node, its step if it is one, and the transition to that step, under one lock.</summary>
    public void RecordAction(NodeKey node, Step? previous, Step? step, BtOutcome outcome, TimeSpan duration)
    {
        var (shard, traffic) = (Local, Traffic.Of(outcome, duration));
        lock (shard.Gate)
        {
            var batch = shard.Batch;
            CollectionsMarshal.GetValueRefOrAddDefault(batch.Rest.Nodes, node, out _) += traffic;
            if (step is not null)
            {
                batch.TallyOf(step).Record(outcome, duration);
                var transition = (previous?.Index ?? NoStep, step.Index);
                CollectionsMarshal.GetValueRefOrAddDefault(batch.Transitions, transition, out _) += traffic;
            }
        }
    }

    public void RecordCause(ErrorKey key, Channel channel) =>
        Update((key, channel), static (rest, cause) => rest.CountCause(cause.key, 1, cause.channel, ErrorTally.For));

    public void KeepTrace(string step, string traceId, BtOutcome outcome, TimeSpan duration) =>
        Update(new BotRequestTrace(step, traceId, outcome, duration), static (rest, trace) => rest.Keep(trace));

    public void CountBot(int tree) =>
        Update(tree, static (rest, tree) => CollectionsMarshal.GetValueRefOrAddDefault(rest.BotsStarted, tree, out _)++);

    public void CountDropped() => Update(1, static (rest, count) => rest.Dropped += count);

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
                (batch, shard.Batch) = (shard.Batch, new Batch());
            }

            drained.Add(batch.Rest);
            foreach (var (index, tally) in batch.Tallies)
            {
                drained.Add(Steps[index].Key, tally);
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
        public Dictionary<int, Tally> Tallies { get; } = [];

        public Dictionary<(int From, int To), Traffic> Transitions { get; } = [];

        public Measurements Rest { get; } = new();

        public Tally TallyOf(Step step) =>
            CollectionsMarshal.GetValueRefOrAddDefault(Tallies, step.Index, out _) ??= new Tally();
    }
}
