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
    private readonly List<TakenRow> takes = [];
    private Dictionary<string, Queue<int>>? toReplay;
    private bool isCut;

    public string ReplayArguments
    {
        get
        {
            if (takes.Count is 0 or > MostInCommand || isCut)
            {
                return "";
            }

            var feeds = takes.GroupBy(take => take.Feed).Select(feed => $"'{feed.Key}' = {Numbers(feed)}");
            return run.HasOneFeed ? $"-FeedRow {Numbers(takes)}" : $"-FeedRow @{{ {string.Join("; ", feeds)} }}";
        }
    }

    public void Add(TakenRow take)
    {
        isCut = isCut || (takes.Count >= MostInCommand && !run.TryAffordOneMore());
        if (!isCut)
        {
            takes.Add(take);
        }
    }

    /// <returns>
    /// The row that the bot took here in its army, or null if this is no replay or the row is not known.
    /// </returns>
    public int? Replay(FeedTable table)
    {
        if (run.Replay is not { } given)
        {
            return null;
        }

        var rows = RowsToReplay(given, table);
        if (rows is null || !rows.TryDequeue(out var row))
        {
            if (rows is not null)
            {
                bot.Run.Warn("The replay went past the feed rows known for this bot, and took the next from the top.");
            }

            return null;
        }

        return row < table.Count ? row : throw new BotArmyException(
            ErrorId.InvalidArgument, $"-FeedRow names row {row + 1}, but the feed has only {table.Count}.");
    }

    public void Dispose() => run.Remember(bot.Id, takes);

    private static string Numbers(IEnumerable<TakenRow> takes) => string.Join(',', takes.Select(take => take.Row + 1));

    private Queue<int>? RowsToReplay(IReadOnlyList<TakenRow> given, FeedTable table)
    {
        // Rows that were given without a feed are one list, for whichever feed the bot comes to.
        var feed = given is [{ Feed: null }, ..] ? null : table.Fingerprint;
        if (!(toReplay ??= []).TryGetValue(feed ?? "", out var rows))
        {
            var known = given.Count > 0 ? given : run.Recall(table, bot.Id);
            rows = new Queue<int>(known.Where(take => take.Feed == feed).Select(take => take.Row));
            if (rows.Count == 0 && given.Count == 0)
            {
                return null;
            }

            toReplay[feed ?? ""] = rows;
        }

        return rows;
    }
}
