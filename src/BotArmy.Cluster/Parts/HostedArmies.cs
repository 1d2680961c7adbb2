using System.Collections.Concurrent;
using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Grains;

namespace BotArmy.Cluster.Parts;

/// <summary>Has this server take part in each army of the cluster's list, and drop those that have left it.</summary>
internal sealed class HostedArmies(PartServices services, IFatalErrorHandler fatal) : IPreloadedData, IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestFetch = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<Guid, Lazy<Task<HostedArmy>>> armies = [];
    private readonly Signal due = new();
    private volatile ListedArmy[] listed = [];
    private Task erasing = Task.CompletedTask;

    public PartServices Services => services;

    public IArmyListGrain List => services.Grains.GetGrain<IArmyListGrain>(0);

    /// <summary>Null unless this server has the army at hand.</summary>
    public HostedArmy? Find(Guid army) =>
        armies.GetValueOrDefault(army)?.Value is { IsCompletedSuccessfully: true } fetch ? fetch.Result : null;

    public async Task<HostedArmy> GetAsync(Guid army)
    {
        var fetch = armies.GetOrAdd(army, _ => new(() => Task.Run(() => FetchAsync(army))));
        try
        {
            return await fetch.Value;
        }
        catch (BotArmyException)
        {
            armies.TryRemove(new(army, fetch));
            throw;
        }
    }

    public async Task<PreloadedData> OfAsync(Guid army) => (await GetAsync(army)).Preloaded;

    /// <summary>As it was last seen, if the list does not answer.</summary>
    public async Task<IEnumerable<ListedArmy>> ListAsync() =>
        (await services.Clock.TryAsync<ListedArmy[]>(List.ReadAsync, Patience) ?? listed)
        .Where(army => !army.IsForgotten);

    public void Wake(Guid army)
    {
        if (Find(army) is { TakesPart: true } hosted)
        {
            hosted.Sync.Wake();
        }
        else
        {
            due.Raise();
        }
    }

    public async Task RunAsync(CancellationToken token)
    {
        while (!token.IsCancellationRequested)
        {
            var next = due.Next;
            if (await services.Clock.TryAsync<ListedArmy[]>(List.ReadAsync, Patience) is { } latest)
            {
                Follow(latest);
                await services.Clock.EndsWithinAsync(next, Interval, token);
            }

            await (next.IsCompleted ? Task.CompletedTask : services.Clock.PauseAsync());
        }
    }

    public void Dispose() => armies.Keys.ToList().ForEach(Drop);

    private void Follow(ListedArmy[] latest)
    {
        listed.Select(army => army.Id).Except(latest.Select(army => army.Id)).ToList().ForEach(Drop);
        listed = latest;
        foreach (var army in latest.Where(army => !army.IsOver && Find(army.Id)?.TakesPart != true))
        {
            _ = TakePartAsync(army.Id);
        }

        if (erasing.IsCompleted && Array.Find(latest, army => army.IsForgotten) is { } old
            && services.Servers.Active is [var oldest, ..] && oldest == services.Servers.Self)
        {
            erasing = EraseAsync(old.Id);
        }
    }

    private async Task<HostedArmy> FetchAsync(Guid army) => new(
        army,
        await services.Clock.InsistAsync<ArmyRequest>(
            services.Grains.GetGrain<IArmyGrain>(army).RequestAsync, LongestFetch, "the army was not found"),
        services);

    /// <summary>A fetch that fails is made again. If the part fails, the server ends.</summary>
    private async Task TakePartAsync(Guid id)
    {
        var army = await GetAsync(id);
        try
        {
            await army.JoinAsync();
        }
        catch (Exception fault)
        {
            fatal.OnFatalException(this, null, fault);
        }
    }

    private async Task EraseAsync(Guid id)
    {
        try
        {
            var army = await GetAsync(id);
            await army.Calls.Shared.EraseAsync();
            await army.Grain.ClearAsync();
        }
        catch (BotArmyException fault) when (fault.Id == ErrorId.NotFound)
        {
            // An earlier attempt got that far.
        }

        await List.RemoveAsync(id);
    }

    private void Drop(Guid id)
    {
        Find(id)?.Dispose();
        armies.TryRemove(id, out _);
    }
}
