using BotArmy.Engine.Armies;
using BotArmy.Engine.Results;
using BotArmy.Features.Logs;
using BotArmy.Features.Sharing;
using BotArmy.Remote.Serialization;

namespace BotArmy.Remote.Client;

/// <summary>Starts armies in a cluster, and finds those that are there.</summary>
public static class RemoteArmies
{
    private static readonly TimeSpan LongestStart = TimeSpan.FromMinutes(5);

    private static readonly List<BotArmyHandle> Found = [];

    public static RemoteArmy Start(
        ClusterClient cluster, ArmyRequest request, RunPlan plan, LocalStore session,
        IReadOnlyList<IResultReporter> reporters)
    {
        var body = WireFormat.Write(request);
        var log = plan.Feature<LogOptions>();
        var sent = request.Shared;
        log = log?.LogPath is null ? null : log;
        if (body.Length > ArmyRequest.MostBytes)
        {
            throw new BotArmyException(
                ErrorId.LimitExceeded,
                $"The trees, feeds and shared data pack into {body.Length >> 20} MB, and a server takes "
                + $"{ArmyRequest.MostBytes >> 20} MB. Use a smaller feed.");
        }

        log?.Open().Dispose();
        var update = WireFormat.Read<ArmyUpdate>(
            cluster.SendAsync(HttpMethod.Put, $"armies/{Guid.NewGuid()}", body, LongestStart, default).GetAwaiter()
                .GetResult());
        var started = new RemoteArmy(cluster, update, [.. plan.Trees.Select(tree => tree.Root)], CollectAsync)
        {
            HoldsLease = request.IsLeased,
        };
        started.Begin(reporters);
        CurrentStore.MoveTo(new ClusterStore(started.CallAsync), started.Completion);
        return started;

        async Task CollectAsync(RemoteArmy army)
        {
            WireFormat.Read<StoreContents>(await army.FetchAsync("shared")).Replace(sent, session);
            if (log is not null)
            {
                await File.AppendAllBytesAsync(log.LogPath!, await army.FetchAsync("log"));
            }
        }
    }

    /// <summary>
    /// The handles of a cluster's armies. Those that others started do not become this session's, so that no cmdlet
    /// acts on them by default and the end of a script leaves them running.
    /// </summary>
    public static IEnumerable<BotArmyHandle> Find(ClusterClient cluster, CancellationToken token)
    {
        var all = cluster.GetAsync<ArmyUpdate[]>("armies", null, token).GetAwaiter().GetResult();
        lock (Found)
        {
            Found.RemoveAll(known => known.Completion.IsFaulted
                || (known.Completion.IsCompleted && !all.Any(update => Is(known, update))));
            return [.. all.Select(update => SessionArmies.All.Concat(Found)
                .FirstOrDefault(known => Is(known, update) && !known.Completion.IsFaulted) ?? Follow(cluster, update))];
        }
    }

    private static bool Is(BotArmyHandle handle, ArmyUpdate update) => (handle.Army as RemoteArmy)?.Id == update.Id;

    private static BotArmyHandle Follow(ClusterClient cluster, ArmyUpdate update)
    {
        var army = new RemoteArmy(cluster, update);
        army.Begin([]);
        if (update.State == BotArmyState.Completed)
        {
            army.Completion.GetAwaiter().GetResult();
        }

        Found.Add(army.ToHandle(SessionArmies.NextId()));
        return Found[^1];
    }
}
