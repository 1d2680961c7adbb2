using System.Net;
using BotArmy.Cluster.Api;
using BotArmy.Cluster.Membership;
using BotArmy.Cluster.Parts;
using BotArmy.Cluster.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace BotArmy.Cluster;

/// <summary>One `botarmy serve` process, from listening to leaving.</summary>
public sealed class Server(ServerOptions options, TextWriter console)
{
    private static readonly TimeSpan LongestFarewell = TimeSpan.FromSeconds(5);

    private readonly Clock clock = new(TimeProvider.System);
    private volatile HostedArmies? armies;

    /// <returns>Why the server could not go on, or null if it was asked to stop.</returns>
    public async Task<string?> RunAsync(CancellationToken stopping)
    {
        options.Check();
        var advertised = options.FindAdvertised();
        using var folder = options.EmbedsStore ? DataFolder.Open(options) : null;
        var storeAddress = folder is not null ? new($"{advertised}", folder.StorePort)
            : options.JoinAddress is { } other ? await StoreAddress.AskAsync(other, options.Key, clock, stopping)
            : null;
        using var embedded = folder is null ? null : EmbeddedStore.Start(options, folder);
        await using var web = await Listener.StartAsync(options, options.UsesTls, storeAddress, () => armies);
        await using var store = await (storeAddress is null
            ? StoreConnection.ToRedisAsync(options.Redis!, options.Key)
            : StoreConnection.ToEmbeddedAsync(storeAddress.ToEndPoint(), options.Key));
        _ = store.WatchAsync(clock, stopping);

        var address = new UriBuilder(options.Scheme, $"{advertised}", new Uri(web.Urls.First()).Port).Uri;
        var port = folder?.ClusterPort
            ?? (options.ClusterPort is 0 ? DataFolder.FreePort(options.Bind) : options.ClusterPort);
        var cause = await ServeAsync(store, address, new(advertised, port), stopping);

        // The others cannot do without the store, so its server enters the cluster again if they give it up.
        while (cause is not null && folder is not null)
        {
            console.WriteLine("This server has lost its place in the cluster, and enters it again.");
            cause = await ServeAsync(store, address, new(advertised, port), stopping);
        }

        return cause;
    }

    private static async Task EnterAsync(IHost host, CancellationToken stopping)
    {
        try
        {
            await host.StartAsync(stopping);
        }
        catch (Exception fault) when (!stopping.IsCancellationRequested)
        {
            throw new BotArmyException(
                ErrorId.ClusterUnreachable,
                $"Cannot enter the cluster: {fault.Message.TrimEnd('.')}. Check that the servers can reach each "
                + "other's --port and --cluster-port.");
        }
    }

    private async Task<string?> ServeAsync(
        StoreConnection store, Uri address, IPEndPoint silo, CancellationToken stopping)
    {
        using var logs = new LogFolder();
        var fatal = new FatalErrors();
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, OwnedLifetime>().AddSingleton<IFatalErrorHandler>(fatal);
        builder.UseOrleans(orleans =>
        {
            SiloSetup.AddServices(orleans, options.Key, store, logs, clock);
            SiloSetup.UseNetwork(orleans, options, address, silo);
            SiloSetup.UseStore(orleans, store.Redis);
        });

        var host = builder.Build();
        await EnterAsync(host, stopping);
        using var leaving = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        using (var hosted = armies = host.Services.GetRequiredService<HostedArmies>())
        {
            console.WriteLine($"Listening on {address.GetLeftPart(UriPartial.Authority)}");
            _ = Task.Run(() => hosted.RunAsync(leaving.Token), leaving.Token);
            _ = AnnounceAsync(hosted.Services.Servers, leaving.Token);
            await clock.EndsByAsync(fatal.Cause, Clock.Never, stopping);
            await leaving.CancelAsync();
            armies = null;
        }

        var cause = fatal.Cause.IsCompleted ? await fatal.Cause : null;
        await clock.EndsWithinAsync(host.StopAsync(new CancellationToken(cause is not null)), LongestFarewell, default);
        return cause;
    }

    private async Task AnnounceAsync(Servers servers, CancellationToken token)
    {
        IReadOnlyList<Member> known = [];
        await foreach (var now in servers.Watch().TakeWhile(_ => !token.IsCancellationRequested))
        {
            foreach (var server in known.Except(now).Concat(now.Except(known)))
            {
                var how = now.Contains(server) ? "in" : "lost to";
                console.WriteLine($"{server.Address} is {how} the cluster, which has {now.Count} now.");
            }

            known = now;
        }
    }
}
