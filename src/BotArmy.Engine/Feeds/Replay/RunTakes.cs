using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Feeds.Replay;

/// <summary>The rows that the ended bots of one army took. It outlives the run, and so holds nothing of it.</summary>
internal sealed class RunTakes
{
    public const int MostRuns = 10;
    public const int MostBots = 50_000;
    public const int MostTakes = 500_000;

    private static readonly List<RunTakes> Recent = [];

    private readonly long seed;
    private readonly HashSet<string> feeds = [];
    private readonly Dictionary<long, Take[]> byBot = [];
    private int remembered;
    private long afforded;

    private RunTakes(Run run)
    {
        // A run with a trace is one bot alone, which follows an army and is not remembered as one.
        seed = run.Plan.Seed;
        Replay = run.Observers.OfType<Trace>().Any() ? run.Plan.Option<FeedReplay>() ?? new([]) : null;
        if (Replay is null)
        {
            lock (Recent)
            {
                Recent.RemoveRange(0, Recent.Count < MostRuns ? 0 : 1);
                Recent.Add(this);
            }
        }
    }

    public FeedReplay? Replay { get; }

    public bool HasOneFeed => feeds.Count == 1;

    public static RunTakes Of(Run run) => run.Service(static run => new RunTakes(run));

    public void Enrol(FeedTable table)
    {
        lock (Recent)
        {
            feeds.Add(table.Fingerprint);
        }
    }

    /// <summary>Whether a living bot may keep one more row than every bot may.</summary>
    public bool TryAffordOneMore() => Interlocked.Increment(ref afforded) <= MostTakes;

    public void Remember(long botId, List<Take> takes)
    {
        lock (byBot)
        {
            if (byBot.Count < MostBots && remembered < MostTakes)
            {
                remembered += takes.Count;
                byBot[botId] = [.. takes];
            }
        }
    }

    /// <summary>What a bot took in the latest army that had this run's seed and these rows.</summary>
    public IReadOnlyList<Take> Recall(FeedTable table, long botId)
    {
        lock (Recent)
        {
            var latest = Recent.FindLast(army => army.seed == seed && army.feeds.Contains(table.Fingerprint));
            return latest?.Of(botId) ?? [];
        }
    }

    private Take[]? Of(long botId)
    {
        lock (byBot)
        {
            return byBot.GetValueOrDefault(botId);
        }
    }
}
