using BotArmy.Cluster.Replication;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Engine.Verdicts;

namespace BotArmy.Cluster.Armies;

/// <summary>
/// An army's ledger and output. Every server keeps them from the same ticks, so none takes them with it.
/// </summary>
internal sealed class Books
{
    private readonly Clock clock = new(TimeProvider.System);
    private readonly Criteria criteria;
    private readonly ResultBuilder ledger;
    private readonly List<RunOutput.Line> lines = [];
    private readonly bool missedWindows;
    private DateTimeOffset startTime;
    private TimeSpan? start;
    private TimeSpan closedAt;
    private TimeSpan? loadEnded;
    private RunRecord? final;

    public Books(Saved saved, Criteria criteria)
    {
        (this.criteria, ledger, Receipts) = (criteria, ResultBuilder.Resume(saved.Record, criteria), saved.Receipts);
        (startTime, start, closedAt) = (saved.Record.StartTime, clock.Now - saved.Elapsed, saved.Record.Duration);
        (loadEnded, LineCount, IsClosed) = (saved.LoadEnded, saved.LineCount, saved.IsClosed);
        final = saved.Record.IsComplete ? saved.Record : null;
        missedWindows = closedAt > TimeSpan.Zero && criteria.Thresholds.Any(threshold => threshold.Window is not null);
    }

    public Dictionary<string, Receipt> Receipts { get; }

    public long LineCount { get; private set; }

    /// <summary>The last interval of the load is in.</summary>
    public bool IsClosed { get; private set; }

    public TimeSpan Elapsed => IsClosed || start is null ? closedAt : clock.Now - start.Value;

    /// <summary>
    /// From the start of the load to the last tick. Unlike <see cref="Elapsed"/>, it is the same everywhere.
    /// </summary>
    public TimeSpan ClosedAt => closedAt;

    public TimeSpan NextTick(TimeSpan interval) => ledger.NextTick(Elapsed, interval);

    public void Begin()
    {
        (start, startTime) = (clock.Now, DateTimeOffset.Now);
        ledger.Begin(TimeSpan.Zero);
    }

    /// <returns>Whether -AbortOnFail stops the army now.</returns>
    public bool Enter(Order.Tick tick, bool isLoading)
    {
        ledger.Add(tick.Sum.Measured);
        lines.AddRange(tick.Sum.Lines);
        lines.RemoveRange(0, Math.Max(0, lines.Count - Report.MostLines));
        LineCount += tick.Sum.Lines.Count;
        foreach (var (server, receipt) in tick.Receipts)
        {
            Receipts[server] = receipt;
        }

        if (!isLoading || tick.Elapsed < closedAt || (tick.Elapsed == closedAt && !tick.IsLast))
        {
            return false;
        }

        (closedAt, loadEnded, IsClosed) = (tick.Elapsed, tick.Sum.LoadEnded, tick.IsLast);
        ledger.CloseInterval(closedAt, loadEnded, tick.Sum.Bots, tick.IsLast);
        return criteria.AbortOnFail && loadEnded is null && ledger.TryAbort(closedAt);
    }

    public void Warn(string warning) => ledger.Add(new Measurements { Warnings = { warning } });

    /// <summary>Counts a hook as having died, which fails the run.</summary>
    public void Blame(Phase hook, string message) => ledger.Add(new Measurements
    {
        Errors = { [new($"{hook}", message, BtOutcome.Error, hook)] = new(IBot.HookId, $"{hook}", null) { Count = 1 } },
    });

    public IReadOnlyList<RunOutput.Line> LinesAfter(long count) =>
        [.. lines.TakeLast((int)Math.Clamp(LineCount - count, 0, Report.MostLines))];

    public RunRecord Record() =>
        final ?? ledger.Record(closedAt, loadEnded, isComplete: false) with { StartTime = startTime };

    public RunRecord Conclude()
    {
        if (missedWindows)
        {
            Warn(
                "Every server that saw the start was lost, so thresholds over a window cover only the later part "
                + "of the run.");
        }

        return ledger.Record(closedAt, loadEnded, isComplete: true) with { StartTime = startTime };
    }

    public void Finish(RunRecord result) => (final, IsClosed) = (result, true);

    public Saved Save() => new(Record(), start is null ? null : Elapsed, loadEnded, IsClosed, Receipts, LineCount);

    /// <param name="Elapsed">Null before the load has begun.</param>
    internal sealed record Saved(
        RunRecord Record, TimeSpan? Elapsed, TimeSpan? LoadEnded, bool IsClosed, Dictionary<string, Receipt> Receipts,
        long LineCount);
}
