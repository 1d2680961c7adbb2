using BotArmy.Core.Tables;

namespace BotArmy.Features.Feeds;

/// <summary>The rows that the ended bots of one army took. It outlives the run, and so holds nothing of it.</summary>
internal sealed class RunRowHistory
{
    public const int MostRuns = 10;
    public const int MostBots = 50_000;
    public const int MostRows = 500_000;

    private static readonly List<RunRowHistory> Recent = [];

    private static readonly RunLocal<RunRowHistory> Local = new(static run => new RunRowHistory(run));

    private readonly long seed;
    private readonly HashSet<string> feeds = [];
    private readonly Dictionary<long, TakenRow[]> byBot = [];
    private int remembered;
    private long reserved;

    private RunRowHistory(IRun run)
    {
        // A lone bot follows an army and is not remembered as one.
        seed = run.Plan.Seed;
        Replay = run.IsSolo ? run.Plan.Feature<FeedOptions>()?.Rows ?? [] : null;
        if (Replay is null)
        {
            lock (Recent)
            {
                Recent.RemoveRange(0, Recent.Count < MostRuns ? 0 : 1);
                Recent.Add(this);
            }
        }
    }

    /// <summary>The rows that the user named for a lone bot. Null in an army.</summary>
    public IReadOnlyList<TakenRow>? Replay { get; }

    public bool HasOneFeed => feeds.Count == 1;

    public static RunRowHistory Of(IRun run) => Local.Of(run);

    public void Register(FeedTable table)
    {
        lock (Recent)
        {
            feeds.Add(table.Fingerprint);
        }
    }

    /// <summary>Whether a living bot may keep one more row than every bot may.</summary>
    public bool TryReserveRow() => Interlocked.Increment(ref reserved) <= MostRows;

    public void Remember(long botId, List<TakenRow> taken)
    {
        lock (byBot)
        {
            if (byBot.Count < MostBots && remembered < MostRows)
            {
                remembered += taken.Count;
                byBot[botId] = [.. taken];
            }
        }
    }

    /// <summary>What a bot took in the latest army that had this run's seed and these rows.</summary>
    public IReadOnlyList<TakenRow> Recall(FeedTable table, long botId)
    {
        lock (Recent)
        {
            var latest = Recent.FindLast(army => army.seed == seed && army.feeds.Contains(table.Fingerprint));
            return latest?.Of(botId) ?? [];
        }
    }

    private TakenRow[]? Of(long botId)
    {
        lock (byBot)
        {
            return byBot.GetValueOrDefault(botId);
        }
    }
}
