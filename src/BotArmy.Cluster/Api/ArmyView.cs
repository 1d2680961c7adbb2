using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Membership;
using BotArmy.Cluster.Parts;
using BotArmy.Engine.Armies;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;

namespace BotArmy.Cluster.Api;

/// <summary>An army as every kind of route sees and steers it. If its grain is silent, the servers are asked.</summary>
internal sealed class ArmyView(HostedArmy army, PartServices services) : IWatchedArmy
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan Brief = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public HostedArmy Army => army;

    public BotArmyState State =>
        army is { TakesPart: true, Abandoned: null } ? ArmyState.StateOf(army.Sync.Progress) : BotArmyState.Completed;

    private Clock Clock => services.Clock;

    private Servers Servers => services.Servers;

    /// <summary>This server can speak for the army, since it is at work on it or has given it up.</summary>
    private bool IsAtHand => army.TakesPart && army.Sync.Progress.Stage != Stage.Over;

    public static async Task<ArmyView> FindAsync(HostedArmies armies, Guid id) =>
        new(await armies.GetAsync(id), armies.Services);

    /// <summary>Those that were refused never were armies.</summary>
    public static async Task<List<(ArmyView View, ArmyUpdate Update)>> AllAsync(
        HostedArmies armies, Func<ListedArmy, bool>? include = null)
    {
        var all = await Task.WhenAll((await armies.ListAsync()).Where(include ?? (_ => true)).Select(async listed =>
        {
            var view = await FindAsync(armies, listed.Id);
            return (View: view, News: await view.NewsAsync());
        }));
        return [.. all.Where(each => each.News.Progress.Refusal is null)
            .Select(each => (each.View, each.View.Of(each.News)))];
    }

    /// <summary>Completes when every server is ready for the army, and throws if one is not.</summary>
    public static async Task<ArmyView> StartAsync(HostedArmies armies, Guid id, ArmyRequest request, bool isLegacy)
    {
        const string What = "the army was not started";
        var (clock, bytes) = (armies.Services.Clock, WireFormat.Write(request));
        var grain = armies.Services.Store.Fault is { } fault
            ? throw new BotArmyException(ErrorId.ClusterUnreachable, $"{fault}, so {What}.")
            : armies.Services.Grains.GetGrain<IArmyGrain>(id);
        await clock.InsistAsync<ArmyNews>(() => grain.OpenAsync(bytes), Patience, What);
        try
        {
            await clock.InsistAsync<ListedArmy[]>(() => armies.List.AddAsync(id, isLegacy), Patience, What);
        }
        catch (BotArmyException busy) when (busy.Id == ErrorId.InvalidOperation)
        {
            await grain.ClearAsync();
            throw;
        }

        armies.Services.Servers.Wake(id);
        var view = await FindAsync(armies, id);
        return (await view.WhenPastAsync(Stage.Preparing)).Refusal is { } refusal ? throw refusal.ToException() : view;
    }

    public async Task<ArmyProgress> WhenPastAsync(Stage stage)
    {
        for (; ; await Task.Delay(Poll, Clock.Time))
        {
            if ((await NewsAsync(renews: true)).Progress is var progress && progress.Stage > stage)
            {
                return progress;
            }
        }
    }

    public async Task<ArmyUpdate> UpdateAsync(long linesAfter = long.MaxValue, bool renews = false) =>
        Of(await NewsAsync(linesAfter, renews));

    public async Task<BotResult> GetResultAsync() => ResultAccess.ToResult(
        (army.Abandoned is null ? await AskAsync<RunRecord>(army.Grain.ResultAsync) : null)
        ?? (await (army.Abandoned ?? GatherAsync(null))).Ledger.Record());

    public async Task<ArmyStatus> GetStatusAsync()
    {
        var update = await UpdateAsync();
        TimeSpan? planned = update.Load.Duration == Clock.Never ? null : update.Load.Duration;
        return new(update.State, update.BotCount, update.TargetCount, planned, await PositionsAsync());
    }

    public async Task<Dictionary<NodeKey, long>> PositionsAsync() =>
        (await Servers.AskAllAsync<KeyValuePair<NodeKey, long>[]>(server => server.PositionsAsync(army.Id), Brief))
        .SelectMany(places => places)
        .AggregateBy(place => place.Key, 0L, (sum, place) => sum + place.Value)
        .ToDictionary();

    public async Task<SerializedBot[]> BotsAsync(long[]? ids) =>
    [
        .. (await Servers.AskAllAsync<SerializedBot[]>(server => server.BotsAsync(army.Id, ids), Patience / 2))
        .SelectMany(bots => bots).OrderBy(bot => bot.Id),
    ];

    /// <summary>Each server's log, one after the other.</summary>
    public async Task<byte[][]> LogsAsync() =>
        [.. await Servers.AskAllAsync<byte[]>(server => server.LogAsync(army.Id), Patience / 2)];

    public Task<StoreContents> SharedAsync() => army.Abandoned is null
        ? army.Calls.Shared.ContentsAsync()
        : throw new BotArmyException(ErrorId.InvalidOperation, $"{army.Part.Failure}.");

    public Task StopAsync() => StopAsync(null);

    public Task StopAsync(TimeSpan? grace) => Task.WhenAll(
        Clock.TryAsync<ArmyNews>(() => army.Grain.StopAsync(grace), Brief),
        Servers.AskAllAsync<CallResult>(server => server.StopAsync(army.Id, grace), Brief));

    public Task SetCountAsync(int count) =>
        Clock.InsistAsync<ArmyNews>(() => army.Grain.SetCountAsync(count), Patience / 2, "the count may not be set");

    private async Task<T?> AskAsync<T>(Func<Task<byte[]>> call)
        where T : class =>
        await Clock.TryAsync<T>(call, Brief)
        ?? (IsAtHand ? null : await Clock.InsistAsync<T>(call, Patience / 2, "the army was not found"));

    private async Task<ArmyNews> NewsAsync(long linesAfter = long.MaxValue, bool renews = false)
    {
        if (army.Abandoned is null
            && await AskAsync<ArmyNews>(() => army.Grain.NewsAsync(linesAfter, renews)) is { } news)
        {
            return news;
        }

        if (army.Part.Failure is { } failure && (army.Abandoned ??= GatherAsync(failure)).IsCompleted)
        {
            return ArmyNews.Of(await army.Abandoned, long.MaxValue);
        }

        var known = army.Sync.Progress with { Grace = army.Sync.Progress.Grace ?? army.Sync.Status.Grace };
        return new(known, army.Sync.Bots, army.Sync.Elapsed, [], 0);
    }

    /// <summary>Adds the reports that the servers keep to the latest backup that one of them has.</summary>
    /// <param name="failure">If given, the army is ended for that reason.</param>
    private async Task<ArmyState> GatherAsync(string? failure)
    {
        var own = army.HoldingsAsync(failure);
        var others = await Servers.AskAllAsync<HostedArmy.Holdings>(
            server => server.MeasurementsAsync(army.Id, failure), failure is null ? Brief : Patience);
        List<HostedArmy.Holdings> all = [.. others, await own];
        var latest = all.Select(each => each.Backup).MaxBy(backup => backup?.Number);
        var state = new ArmyState(army.Request, latest?.State, Clock);
        all.ForEach(each => state.Hear(each.Status));
        if (failure is null)
        {
            state.Advance(state.Living, state.Ledger.Elapsed - Brief);
            return state;
        }

        state.Living.Except(all.Select(each => each.Status.Server.Id)).ToList().ForEach(state.Lose);
        state.Abandon(failure);
        return state;
    }

    private ArmyUpdate Of(ArmyNews news) => new(
        army.Id,
        army.Request.Blank.Name,
        army.Request.Blank.Seed,
        army.Request.Load,
        ArmyState.StateOf(news.Progress),
        news.Bots,
        army.Request.Load.IsOpen || news.Progress.Stage == Stage.Over
            ? null
            : news.Progress.Count ?? (int)Math.Ceiling(army.Request.Load.Profile.LevelAt(news.Elapsed)),
        news.Elapsed,
        [.. Servers.Active.Select(server => server.Address)],
        news.Lines,
        news.LineCount);
}
