using BotArmy.Cluster.Api;
using BotArmy.Cluster.Membership;
using BotArmy.Remote.Client;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace BotArmy.Cluster;

/// <summary>One `botarmy serve` process, from listening to leaving.</summary>
public sealed class Server(ServerOptions options, TextWriter console)
{
    private static readonly TimeSpan LongestJoin = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestFarewell = TimeSpan.FromSeconds(5);

    private readonly Downfall downfall = new();
    private volatile Node? node;

    /// <returns>Why the server could not go on, or null if it was asked to stop.</returns>
    public async Task<string?> RunAsync(CancellationToken stopping)
    {
        options.Check();
        var advertised = options.FindAdvertised();
        using var line = new ServerConnection(options.Key);
        using var logs = new LogFolder();
        var table = options.Redis is null ? new PeerTable(line) : null;
        await using var redis = options.Redis is null ? null : await SiloSetup.ConnectAsync(options.Redis);
        await JoinAsync(table, stopping);

        await using var web = await Listener.StartAsync(options, options.UsesTls, table, () => node);
        var address = new UriBuilder(options.Scheme, $"{advertised}", new Uri(web.Urls.First()).Port).Uri;
        table?.Self = address;
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, OwnedLifetime>().AddSingleton(logs).AddSingleton(console)
            .AddSingleton(downfall).AddSingleton<IFatalErrorHandler>(downfall).AddSingleton<Peers>()
            .AddSingleton<Node>();
        builder.UseOrleans(silo =>
        {
            SiloSetup.Configure(silo, options, address, advertised);
            if (redis is null)
            {
                silo.Services.AddSingleton<IMembershipTable>(table!);
            }
            else
            {
                SiloSetup.UseRedis(silo, redis);
            }
        });

        var host = builder.Build();
        await EnterAsync(host, stopping);
        if (!downfall.Cause.IsCompleted)
        {
            console.WriteLine($"Listening on {address.GetLeftPart(UriPartial.Authority)}");
        }

        await ((Task)downfall.Cause.WaitAsync(stopping)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (downfall.Cause.IsCompleted)
        {
            return await downfall.Cause;
        }

        await host.StopAsync(CancellationToken.None).WaitAsync(LongestFarewell, CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return null;
    }

    private async Task JoinAsync(PeerTable? table, CancellationToken stopping)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        limit.CancelAfter(LongestJoin);

        // Servers are often started together, so the first may not be there yet.
        while (options.JoinAddress is { } first && table!.Roll.Rows.Count == 0)
        {
            try
            {
                await Task.Delay(TimeSpan.FromMilliseconds(100), limit.Token);
                await table.JoinAsync(first, limit.Token);
            }
            catch (HttpRequestException)
            {
                continue;
            }
            catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
            {
                throw new BotArmyException(ErrorId.ClusterUnreachable, $"No server answers at {first}. Check --join.");
            }
        }
    }

    private async Task EnterAsync(IHost host, CancellationToken stopping)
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
                + "other's "
                + "--port and --cluster-port.");
        }

        var started = host.Services.GetRequiredService<Node>();
        started.Run(started.Sequencer.RunAsync);
        started.Run(started.Outbox.RunAsync);
        while (!started.Journal.HasBegun && !downfall.Cause.IsCompleted)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(20), stopping);
        }

        node = started;
    }
}
