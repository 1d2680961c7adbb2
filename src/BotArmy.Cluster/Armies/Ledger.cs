using BotArmy.Engine.Bots;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Engine.Verdicts;

namespace BotArmy.Cluster.Armies;

/// <summary>Adds up the servers' reports, each in the second that it is about, however late it comes.</summary>
internal sealed class Ledger
{
    private const int MostLines = 1000;

    private readonly List<RunOutput.Line> lines = [];
    private readonly Clock clock;
    private readonly Criteria criteria;
    private readonly ResultBuilder builder;
    private readonly List<Entry> pending;
    private readonly bool missedWindows;
    private DateTimeOffset startTime;
    private TimeSpan? start;
    private TimeSpan? loadEnded;
    private RunRecord? final;

    public Ledger(Saved saved, Criteria criteria, Clock clock)
    {
        this.clock = clock;
        this.criteria = criteria;
        builder = ResultBuilder.Resume(saved.Record, criteria);
        pending = saved.Pending;
        startTime = saved.Record.StartTime;
        ClosedAt = saved.Record.Duration;
        loadEnded = saved.LoadEnded;
        LineCount = saved.LineCount;
        final = saved.Record.IsComplete ? saved.Record : null;
        missedWindows = ClosedAt > TimeSpan.Zero && criteria.Thresholds.Any(threshold => threshold.Window is not null);

        // Another machine's clock may be behind the one that the load began by.
        var since = clock.Time.GetUtcNow() - startTime;
        start = saved.IsOpen ? clock.Now - (since > ClosedAt ? since : ClosedAt) : null;
    }

    public long LineCount { get; private set; }

    /// <summary>The end of the last interval that is closed.</summary>
    public TimeSpan ClosedAt { get; private set; }

    public TimeSpan Elapsed => (clock.Now - start) ?? ClosedAt;

    public TimeSpan NextTick => Report.TickAfter(ClosedAt, criteria.WarmUp);

    public void Begin()
    {
        start = clock.Now;
        startTime = clock.Time.GetLocalNow();
        builder.Begin(TimeSpan.Zero);
    }

    public void Enter(string server, Report report)
    {
        lines.AddRange(report.Lines);
        lines.RemoveRange(0, Math.Max(0, lines.Count - MostLines));
        LineCount += report.Lines.Count;
        if (start is not null && report.At is { } at)
        {
            pending.Add(new(server, at, report.Measured, report.Bots));
        }
        else
        {
            builder.Add(report.Measured);
        }
    }

    public void Add(Measurements measured) => builder.Add(measured);

    public void Warn(string warning) => Add(new Measurements { Warnings = { warning } });

    /// <summary>Counts a hook as having died, which fails the run.</summary>
    public void Blame(Phase hook, string message) => Add(new Measurements
    {
        Errors = { [new($"{hook}", message, BtOutcome.Error, hook)] = new(IBot.HookId, $"{hook}", null) { Count = 1 } },
    });

    /// <param name="ended">When the load stopped being made, if it has.</param>
    /// <returns>Whether -AbortOnFail stops the army now.</returns>
    public bool Close(TimeSpan at, TimeSpan? ended, bool isLast)
    {
        var due = pending.FindAll(entry => entry.At <= at || isLast);
        pending.RemoveAll(entry => entry.At <= at || isLast);
        due.ForEach(entry => builder.Add(entry.Measured));
        var bots = due.GroupBy(entry => entry.Server).Sum(server => server.Last().Bots);
        builder.CloseInterval(ClosedAt = at, loadEnded = ended, bots, isLast);
        start = isLast ? null : start;
        return criteria.AbortOnFail && ended is null && builder.TryAbort(at);
    }

    /// <summary>Those that were made or dropped, in closed intervals or not.</summary>
    public long CountArrivals() => pending.Select(entry => entry.Measured).Append(Record().Totals)
        .Sum(measured => measured.BotsStarted.Values.Sum() + measured.Dropped);

    public IReadOnlyList<RunOutput.Line> LinesAfter(long count) =>
        [.. lines.TakeLast((int)Math.Clamp(LineCount - count, 0, MostLines))];

    public RunRecord Record() => final ?? Record(isComplete: false);

    public void Finish()
    {
        if (missedWindows)
        {
            Warn("The server that added up the result was lost, so thresholds over a window cover only the later "
                + "part of the run.");
        }

        final = Record(isComplete: true);
    }

    public Saved Save() => new(Record(), start is not null, loadEnded, pending, LineCount);

    private RunRecord Record(bool isComplete) =>
        builder.Record(ClosedAt, loadEnded, isComplete) with { StartTime = startTime };

    internal sealed record Entry(string Server, TimeSpan At, Measurements Measured, int Bots);

    /// <param name="IsOpen">The load has begun, and its last interval is not closed.</param>
    internal sealed record Saved(
        RunRecord Record, bool IsOpen, TimeSpan? LoadEnded, List<Entry> Pending, long LineCount);
}
