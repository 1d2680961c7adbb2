using BotArmy.Core.Tables;

namespace BotArmy.Features.Feeds;

/// <summary>
/// The rows that a bot takes in turn with other bots. They depend on scheduling, so no seed gives them again: an army's
/// bot keeps them, and a replayed bot follows them.
/// </summary>
internal sealed class BotRowHistory(IBot bot) : IReplayPart, IDisposable
{
    /// <summary>Every bot keeps this many, which is also the most that a command carries.</summary>
    public const int MostInCommand = 1000;

    private readonly RunRowHistory run = RunRowHistory.Of(bot.Run);
    private readonly List<TakenRow> taken = [];
    private Dictionary<string, Queue<int>>? toReplay;
    private bool isTruncated;

    public string ReplayArguments
    {
        get
        {
            if (taken.Count is 0 or > MostInCommand || isTruncated)
            {
                return "";
            }

            var feeds = taken.GroupBy(each => each.Feed).Select(feed => $"'{feed.Key}' = {Numbers(feed)}");
            return run.HasOneFeed ? $"-FeedRow {Numbers(taken)}" : $"-FeedRow @{{ {string.Join("; ", feeds)} }}";
        }
    }

    public void Add(TakenRow row)
    {
        isTruncated = isTruncated || (taken.Count >= MostInCommand && !run.TryReserveRow());
        if (!isTruncated)
        {
            taken.Add(row);
        }
    }

    /// <returns>
    /// The row that the bot took here in its army, or null if this is no replay or the row is not known.
    /// </returns>
    public int? Replay(FeedTable table)
    {
        if (run.Replay is not { } given || RowsToReplay(given, table) is not { } rows)
        {
            return null;
        }

        if (!rows.TryDequeue(out var row))
        {
            bot.Run.Warn("The replay went past the feed rows known for this bot, and took the next from the top.");
            return null;
        }

        return row < table.Count ? row : throw new BotArmyException(
            ErrorId.InvalidArgument, $"-FeedRow names row {row + 1}, but the feed has only {table.Count}.");
    }

    public void Dispose() => run.Remember(bot.Id, taken);

    private static string Numbers(IEnumerable<TakenRow> taken) => string.Join(',', taken.Select(each => each.Row + 1));

    private Queue<int>? RowsToReplay(IReadOnlyList<TakenRow> given, FeedTable table)
    {
        // Rows that were given without a feed are one list, for whichever feed the bot comes to.
        var feed = given is [{ Feed: null }, ..] ? null : table.Fingerprint;
        if (!(toReplay ??= []).TryGetValue(feed ?? "", out var rows))
        {
            var known = given.Count > 0 ? given : run.Recall(table, bot.Id);
            rows = new Queue<int>(known.Where(each => each.Feed == feed).Select(each => each.Row));
            if (rows.Count == 0 && given.Count == 0)
            {
                return null;
            }

            toReplay[feed ?? ""] = rows;
        }

        return rows;
    }
}
