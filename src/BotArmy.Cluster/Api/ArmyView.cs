using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Replication;
using BotArmy.Engine.Armies;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Api;

/// <summary>An army as every kind of route sees and steers it.</summary>
internal sealed class ArmyView(Node node, Campaign army) : IWatchedArmy
{
    public Campaign Army => army;

    public BotArmyState State => army.Stage == Stage.Over ? BotArmyState.Completed
        : army.Course.Grace is null && army.Stage <= Stage.Loading ? BotArmyState.Running : BotArmyState.Stopping;

    /// <summary>Those that were refused never were armies.</summary>
    public static IEnumerable<ArmyView> All(Node node) =>
        node.Journal.Armies.Where(army => army.Course.Refusal is null).Select(army => new ArmyView(node, army));

    /// <summary>Completes when every server is ready for the army, and throws if one is not.</summary>
    public static async Task<ArmyView> StartAsync(Node node, Guid id, ArmyRequest request, bool isLegacy)
    {
        await node.Outbox.SubmitAsync(id, new Order.Open(request, isLegacy));
        var army = node.Journal.Find(id)!;
        await army.WhenAsync(() => army.Stage > Stage.Preparing);
        return army.Course.Refusal is { } refusal ? throw refusal.ToException() : new ArmyView(node, army);
    }

    public ArmyUpdate News(long linesAfter = long.MaxValue) => army.Read(() => new ArmyUpdate(
        army.Id,
        army.Request.Blank.Name,
        army.Request.Blank.Seed,
        army.Load,
        State,
        army.Stage == Stage.Loading
            ? army.Dealt.Sum(server => army.Books.Receipts.GetValueOrDefault(server)?.Bots ?? 0)
            : 0,
        army.Load.IsOpen || army.Stage == Stage.Over
            ? null
            : army.Course.Count ?? (int)Math.Ceiling(army.Load.Profile.LevelAt(army.Books.Elapsed)),
        army.Books.Elapsed,
        [.. node.Journal.Servers.Select(server => server.Address)],
        army.Books.LinesAfter(linesAfter),
        army.Books.LineCount));

    public Task<BotResult> GetResultAsync() => Task.FromResult(ResultAccess.ToResult(army.Read(army.Books.Record)));

    public async Task<ArmyStatus> GetStatusAsync()
    {
        var news = News();
        TimeSpan? planned = army.Load.Duration == Clock.Never ? null : army.Load.Duration;
        return new(news.State, news.BotCount, news.TargetCount, planned, await PositionsAsync());
    }

    public async Task<Dictionary<NodeKey, long>> PositionsAsync() =>
        (await node.AskAllAsync(server => server.PositionsAsync(army.Id)))
        .SelectMany(WireFormat.Read<KeyValuePair<NodeKey, long>[]>)
        .AggregateBy(place => place.Key, 0L, (sum, place) => sum + place.Value)
        .ToDictionary();

    public async Task<SerializedBot[]> BotsAsync(long[]? ids) =>
        [.. (await node.AskAllAsync(server => server.BotsAsync(army.Id, ids))).SelectMany(
            WireFormat.Read<SerializedBot[]>)
            .OrderBy(bot => bot.Id)];

    /// <summary>Each server's log, one after the other.</summary>
    public async Task<byte[][]> LogsAsync() => [.. await node.AskAllAsync(server => server.LogAsync(army.Id))];

    public Task StopAsync() => StopAsync(null);

    public Task StopAsync(TimeSpan? grace) => node.Outbox.SubmitAsync(army.Id, new Order.Stop(grace));

    public Task SetCountAsync(int count) => node.Outbox.SubmitAsync(army.Id, new Order.SetCount(count));
}
