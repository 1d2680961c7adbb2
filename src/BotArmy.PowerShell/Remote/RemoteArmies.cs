using BotArmy.Engine;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Load;
using BotArmy.Engine.Logs;
using BotArmy.Engine.Results;
using BotArmy.Engine.Sharing;
using BotArmy.Engine.Sharing.Local;
using BotArmy.PowerShell.Travel;

namespace BotArmy.PowerShell.Remote;

/// <summary>Starts armies in a cluster, and finds those that are there.</summary>
internal static class RemoteArmies
{
    private static readonly TimeSpan LongestStart = TimeSpan.FromMinutes(5);

    private static readonly List<BotArmyHandle> Found = [];
    private static volatile RemoteArmy? latest;

    /// <summary>
    /// While the army that this session started last runs in a cluster, the session's shared data is there.
    /// </summary>
    public static ISharedStore? Store =>
        latest is { Completion.IsCompleted: false } army ? new ClusterStore(army.CallAsync) : null;

    public static ClusterClient Connect(Uri cluster, string? keyPath)
    {
        ServerLine.CheckAddress(cluster);
        return new ClusterClient(cluster, new ServerLine(ClusterKey.Read(keyPath ?? ClusterKey.DefaultPath)));
    }

    public static RemoteArmy Start(
        ClusterClient cluster, ArmyRequest request, RunPlan plan, LocalStore session,
        IReadOnlyList<IResultReporter> reporters)
    {
        var (body, log, sent) = (Wire.Write(request), plan.Option<LogOption>(), request.Shared);
        if (body.Length > ArmyRequest.MostBytes)
        {
            throw new BotArmyException(
                ErrorId.LimitExceeded,
                $"The trees, feeds and shared data pack into {body.Length >> 20} MB, and a server takes "
                + $"{ArmyRequest.MostBytes >> 20} MB. Use a smaller feed.");
        }

        log?.Open().Dispose();
        var news = Wire.Read<ArmyNews>(
            cluster.SendAsync(HttpMethod.Put, $"armies/{Guid.NewGuid()}", body, LongestStart, default).GetAwaiter()
                .GetResult());
        return latest = new RemoteArmy(cluster, news, reporters, CollectAsync)
        {
            Trees = [.. plan.Trees.Select(tree => tree.Root)],
        };

        async Task CollectAsync(RemoteArmy army)
        {
            Wire.Read<StoreContents>(await army.FetchAsync("shared")).Replace(sent, session);
            if (log is not null)
            {
                await File.AppendAllBytesAsync(log.Path, await army.FetchAsync("log"));
            }
        }
    }

    /// <summary>
    /// The handles of a cluster's armies. Those that others started do not become this session's, so that no cmdlet
    /// acts
    /// on them by default and the end of a script leaves them running.
    /// </summary>
    public static IEnumerable<BotArmyHandle> Find(ClusterClient cluster, CancellationToken token)
    {
        var all = cluster.GetAsync<ArmyNews[]>("armies", null, token).GetAwaiter().GetResult();
        lock (Found)
        {
            Found.RemoveAll(known => known.Completion.IsFaulted
                || (known.Completion.IsCompleted && !all.Any(news => Is(known, news))));
            return [.. all.Select(news => Armies.All.Concat(Found)
                .FirstOrDefault(known => Is(known, news) && !known.Completion.IsFaulted) ?? Follow(cluster, news))];
        }
    }

    private static bool Is(BotArmyHandle handle, ArmyNews news) => (handle.Army as RemoteArmy)?.Id == news.Id;

    private static BotArmyHandle Follow(ClusterClient cluster, ArmyNews news)
    {
        var army = new RemoteArmy(cluster, news, []);
        if (news.State == BotArmyState.Completed)
        {
            army.Completion.GetAwaiter().GetResult();
        }

        Found.Add(new BotArmyHandle(Armies.NextId(), army) { DashboardUri = army.DashboardUri });
        return Found[^1];
    }
}
