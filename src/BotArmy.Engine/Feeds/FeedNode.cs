using System.Collections;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Feeds.Replay;
using BotArmy.Engine.Sharing;
using BotArmy.Engine.Trees;

namespace BotArmy.Engine.Feeds;

/// <summary>Puts a row of a table into the context: its columns, or the whole row under one key.</summary>
internal sealed class FeedNode : Leaf
{
    private const int ColumnsShown = 4;

    private readonly BtFeedOrder order;
    private readonly bool perBot;
    private readonly string? target;

    public FeedNode(string? name, FeedTable table, BtFeedOrder order, bool perBot = false, string? target = null)
        : base("Feed", name)
    {
        (Table, this.order, this.perBot) = (table, order, perBot);
        this.target = target is null ? null : (string)BotContext.Writable(target);
        if (target is null && table.Columns.FirstOrDefault(BotContext.IsReserved) is { } column)
        {
            throw new BotArmyException(
                ErrorId.ReservedKey,
                $"The feed's column '{column}' has the name of a reserved context key (Id, Tree, StartTime). "
                + $"Put the row under a name of its own: -As User gives {{{{User.{column}}}}}.");
        }
    }

    public FeedTable Table { get; }

    internal override string Detail =>
        $"{Rows}, {order}{(perBot ? ", per bot" : "")}{(target is null ? "" : $", as {target}")}";

    internal override IReadOnlyDictionary<string, object?> Settings => new Dictionary<string, object?>
    {
        ["InputObject"] = Table,
        ["Order"] = order.ToString(),
        ["PerBot"] = perBot ? true : null,
        ["As"] = target,
    };

    private string Rows => $"{Table.Count} {(Table.Count == 1 ? "row" : "rows")} of "
        + string.Join(", ", Table.Columns.Take(ColumnsShown)) + (Table.Columns.Count > ColumnsShown ? ", ..." : "");

    public override async ValueTask<Outcome> RunAsync(Channel channel)
    {
        var bot = channel.Bot;
        var kept = perBot ? bot.Companion(static _ => new KeptRows()) : null;
        if (kept is null || !kept.TryGetValue(this, out var row))
        {
            row = order == BtFeedOrder.Random ? (int)channel.Cursor.Stream.Next(Table.Count) : await NextAsync(bot);
            if (row == Take.NoRow)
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

    internal override void Prepare(Run run)
    {
        if (order != BtFeedOrder.Random)
        {
            RunSharing.Of(run).Enrol(this);
            RunTakes.Of(run).Enrol(Table);
        }
    }

    private async ValueTask<int> NextAsync(Bot bot)
    {
        var trail = bot.Companion(static bot => new FeedTrail(bot));
        if (trail.Replay(Table) is not { } row)
        {
            var sharing = RunSharing.Of(bot.Run);
            var ticket = await sharing.Store.TakeTicketAsync(sharing.NameOf(this));
            row = order == BtFeedOrder.Unique && ticket >= Table.Count ? Take.NoRow : (int)(ticket % Table.Count);
        }

        trail.Add(new Take(Table.Fingerprint, row));
        return row;
    }

    private Outcome RunOut(Bot bot)
    {
        bot.IsLast = true;
        bot.Run.Warn($"The feed '{GivenName ?? Rows}' ran out of rows, so the bots that needed one ended with Done. "
            + "Add rows, or use -Order Sequential to use them again.");
        return Outcome.Done;
    }

    /// <summary>The row that a bot keeps of each feed with -PerBot.</summary>
    private sealed class KeptRows : Dictionary<FeedNode, int>;
}
