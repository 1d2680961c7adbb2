using BotArmy.Cluster.Replication;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Armies;

/// <summary>
/// Once a second, adds up what the servers have measured. Each server has one, which works only while it coordinates.
/// </summary>
internal sealed class Conductor(Node node, Campaign army)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    // A server that misses a tick loses nothing: its next report holds both.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(700);

    private readonly Clock clock = new(TimeProvider.System);

    private bool IsLoadOver => army.Stage == Stage.Loading && army.Course.AllReached(Milestone.Ended, army.Dealt);

    private bool IsAllClosed => army.Stage == Stage.Closing
        && army.Course.AllReached(Milestone.Closed, army.Servers.Where(army.Course.Milestones.ContainsKey));

    private TimeSpan UntilTick =>
        army.Stage == Stage.Loading ? army.Books.NextTick(Interval) - army.Books.Elapsed : Interval;

    public async Task RunAsync()
    {
        for (Stage stage; (stage = army.Stage) != Stage.Over;)
        {
            if (!node.Sequencer.IsLeading)
            {
                await Task.Delay(Interval / 5);
                continue;
            }

            var due = clock.Now + army.Read(() => UntilTick);
            for (var next = army.Changed; clock.Now < due && !HasMovedOn(stage); next = army.Changed)
            {
                await clock.EndsByAsync(next, due, CancellationToken.None);
            }

            // Setup's measurements go in as soon as the load begins, but close no interval.
            await TickAsync(closesInterval: army.Stage == stage);
        }
    }

    private bool HasMovedOn(Stage from) => army.Read(() => IsLoadOver || IsAllClosed || army.Stage != from);

    private async Task TickAsync(bool closesInterval)
    {
        var (elapsed, isLast, isFinal, dealt, receipts, servers) = army.Read(() => (
            army.Books.Elapsed,
            IsLoadOver,
            IsAllClosed,
            army.Dealt,
            new Dictionary<string, Receipt>(army.Books.Receipts),
            army.Servers.ToList()));
        var reports = await Task.WhenAll(servers.Select(
            server => AskAsync(server, receipts.GetValueOrDefault(server)?.Number ?? 0, isLast || isFinal)));
        var fresh = servers.Zip(reports).Where(each => each.Second is not null).ToDictionary(
            each => each.First, each =>
                new Receipt(each.Second!.Number, each.Second.Bots, elapsed, each.Second.LoadEnded));
        var latest = dealt.Select(server => fresh.GetValueOrDefault(server) ?? receipts.GetValueOrDefault(server))
            .ToList();
        var sum = Report.Sum(
            0,
            [.. reports.OfType<Report>()],
            latest.Sum(receipt => receipt?.Bots ?? 0),
            latest.TrueForAll(receipt => receipt?.LoadEnded is not null)
                ? latest.Max(receipt => receipt!.LoadEnded)
                : null);
        await node.Outbox.SubmitAsync(
            army.Id, new Order.Tick(closesInterval || isLast ? elapsed : TimeSpan.Zero, sum, fresh, isLast));
        if (isFinal)
        {
            await node.Outbox.SubmitAsync(army.Id, new Order.Finish(army.Read(army.Books.Conclude)));
        }
    }

    private async Task<Report?> AskAsync(string server, long after, bool isNeeded)
    {
        if (server == node.Self.Id)
        {
            return army.Part.Reports.After(after);
        }

        var reply = isNeeded
            ? await node.Peers.InsistAsync(server, grain => grain.ReportAsync(army.Id, after))
            : await node.Peers.TryAsync(server, grain => grain.ReportAsync(army.Id, after), Patience);
        return reply is null ? null : WireFormat.Read<Report?>(reply);
    }
}
