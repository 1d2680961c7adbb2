using BotArmy.Core.Tables;

namespace BotArmy.Features.Feeds;

/// <summary>Puts a row of a table into the context: its columns, or the whole row under one key.</summary>
public sealed class FeedNode : Leaf
{
    private const int ColumnsShown = 4;

    // The row that a bot keeps of each feed with -PerBot.
    private static readonly BotLocal<Dictionary<FeedNode, int>> KeptRows = new(static _ => []);
    private static readonly BotLocal<BotRowHistory> History = new(static bot => new BotRowHistory(bot));

    private readonly BtFeedOrder order;
    private readonly bool perBot;
    private readonly string? target;

    public FeedNode(string? name, FeedTable table, BtFeedOrder order, bool perBot = false, string? target = null)
        : base("Feed", name)
    {
        Table = table;
        this.order = order;
        this.perBot = perBot;
        this.target = target is null ? null : (string)ContextKeys.Writable(target);
        if (target is null && table.Columns.FirstOrDefault(ContextKeys.IsReserved) is { } column)
        {
            throw new BotArmyException(
                ErrorId.ReservedKey,
                $"The feed's column '{column}' has the name of a reserved context key (Id, Tree, StartTime). "
                + $"Put the row under a name of its own: -As User gives {{{{User.{column}}}}}.");
        }
    }

    public FeedTable Table { get; }

    protected override string Detail =>
        $"{Rows}, {order}{(perBot ? ", per bot" : "")}{(target is null ? "" : $", as {target}")}";

    protected override IReadOnlyDictionary<string, object?> Settings => new Dictionary<string, object?>
    {
        ["InputObject"] = Table,
        ["Order"] = order.ToString(),
        ["PerBot"] = perBot ? true : null,
        ["As"] = target,
    };

    private string Rows => $"{Table.Count} {(Table.Count == 1 ? "row" : "rows")} of "
        + string.Join(", ", Table.Columns.Take(ColumnsShown)) + (Table.Columns.Count > ColumnsShown ? ", ..." : "");

    public override async ValueTask<Outcome> RunAsync(IChannel channel)
    {
        var bot = channel.Bot;
        var kept = perBot ? KeptRows.Of(bot) : null;
        if (kept is null || !kept.TryGetValue(this, out var row))
        {
            row = order == BtFeedOrder.Random ? (int)channel.Draws.Next(Table.Count) : await NextAsync(bot);
            if (row == TakenRow.NoRow)
            {
                return RunOut(bot);
            }

            kept?.TryAdd(this, row);
        }

        if (target is null)
        {
            Table.CopyTo(row, bot.Context);
        }
        else
        {
            bot.Context[target] = Table.ValueOf(row, new Hashtable(StringComparer.OrdinalIgnoreCase));
        }

        return Outcome.Succeed;
    }

    public override void Prepare(IRun run)
    {
        if (order != BtFeedOrder.Random)
        {
            RunFeeds.Of(run).Register(this);
            RunRowHistory.Of(run).Register(Table);
        }
    }

    private async ValueTask<int> NextAsync(IBot bot)
    {
        var history = History.Of(bot);
        if (history.Replay(Table) is not { } row)
        {
            var position = await RunFeeds.Of(bot.Run).TakeAsync(this, Table.Count);
            var hasRunOut = order == BtFeedOrder.Unique && position >= Table.Count;
            row = hasRunOut ? TakenRow.NoRow : (int)(position % Table.Count);
        }

        history.Add(new TakenRow(Table.Fingerprint, row));
        return row;
    }

    private Outcome RunOut(IBot bot)
    {
        bot.IsLast = true;
        bot.Run.Warn($"The feed '{GivenName ?? Rows}' ran out of rows, so the bots that needed one ended with Done. "
            + "Add rows, or use -Order Sequential to use them again.");
        return Outcome.Done;
    }
}
