using System.Collections;
using System.Collections.Concurrent;
using BotArmy.Core.Tables;
using BotArmy.Core.Trees;
using BotArmy.Features.Feeds;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Features.Tests.Feeds;

public sealed class FeedNodeTests
{
    private readonly TestRunner drill = new();
    private readonly ConcurrentQueue<(long Bot, object Row)> taken = new();

    [Fact]
    public async Task Many_bots_take_each_unique_row_once_and_none_replaces_them()
    {
        var army = drill.Start(Plan(Tree(5000, BtFeedOrder.Unique)), Closed(50));

        await drill.Finish(army.Completion);

        Assert.Equal(Enumerable.Range(0, 5000), taken.Select(take => (int)take.Row).Order());
        Assert.All(taken, take => Assert.InRange(take.Bot, 0, 49));
    }

    [Fact]
    public async Task A_replay_follows_a_bot_further_than_a_command_could()
    {
        var plan = Plan(Tree(997, BtFeedOrder.Sequential));
        await drill.Run(plan, count: 3, iterations: 1500);
        var inArmy = taken.Where(take => take.Bot == 2).ToList();
        taken.Clear();

        await drill.Solo(plan, botId: 2, passes: 1500);

        Assert.Equal(inArmy, taken);
    }

    [Fact]
    public void The_rows_in_its_settings_make_the_same_feed_again()
    {
        var rows = new FeedTableBuilder("rows");
        rows.AddRow([("a", "007"), ("b", 1.5)]);
        rows.AddRow([("c", new string('é', 300))]);
        var feed = new FeedNode(null, rows.Build(), BtFeedOrder.Random);

        var again = new FeedTableBuilder("rows");
        foreach (IDictionary row in (IEnumerable)((BtNode)feed).Settings["InputObject"])
        {
            again.AddRow(row.Keys.Cast<string>().Select(column => (column, row[column])));
        }

        Assert.Equal(feed.Table.Fingerprint, again.Build().Fingerprint);
        Assert.Equal(["007", 1.5, null], ((IDictionary)again.Build()[0]).Values.Cast<object>());
    }

    private BtNode Tree(int count, BtFeedOrder order)
    {
        var rows = new FeedTableBuilder("rows");
        foreach (var row in Enumerable.Range(0, count))
        {
            rows.AddPlainRow(row);
        }

        return Sequence(
            new FeedNode(null, rows.Build(), order),
            Probe.Doing("Note", channel => taken.Enqueue((channel.Bot.Id, channel.Bot.Context["Value"]))));
    }
}
