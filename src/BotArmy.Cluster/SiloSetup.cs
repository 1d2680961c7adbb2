using System.Net;
using BotArmy.Cluster.Grains;
using BotArmy.Cluster.Membership;
using BotArmy.Cluster.Parts;
using BotArmy.Cluster.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Connections.Security;
using StackExchange.Redis;

namespace BotArmy.Cluster;

/// <summary>How a server runs Orleans.</summary>
internal static class SiloSetup
{
    private const int LargestMessage = 1 << 30;

    /// <summary>What the grains need, wherever they run.</summary>
    public static void AddServices(
        ISiloBuilder silo, ClusterKey key, IStoreHealth store, LogFolder logs, Clock clock) =>
        silo.AddGrainService<ServerGrain>().Services
            .AddSingleton(store).AddSingleton(logs).AddSingleton(clock).AddSingleton(new Seal(key))
            .AddSingleton<Servers>().AddSingleton<GrainStore>().AddSingleton<SharedServices>()
            .AddSingleton<PartServices>().AddSingleton<HostedArmies>()
            .AddSingleton(all => new Lazy<HostedArmies>(all.GetRequiredService<HostedArmies>))
            .AddSingleton<IPreloadedData>(all => all.GetRequiredService<HostedArmies>())
            .AddPlacementDirector<StorePlacement, StorePlacement.Director>();

    public static void UseNetwork(ISiloBuilder silo, ServerOptions options, Uri address, IPEndPoint advertised) => silo
        .Configure<ClusterOptions>(
            cluster => cluster.ClusterId = cluster.ServiceId = $"botarmy-{options.Key.Fingerprint}")
        .Configure<SiloOptions>(names => names.SiloName = address + (options.EmbedsStore ? Servers.StoreMark : ""))
        .Configure<EndpointOptions>(endpoints =>
        {
            endpoints.AdvertisedIPAddress = advertised.Address;
            endpoints.SiloPort = advertised.Port;
            endpoints.SiloListeningEndpoint = new IPEndPoint(options.Bind, advertised.Port);

            // With no gateway, only other servers can connect.
            endpoints.GatewayPort = 0;
        })
        .Configure<SiloMessagingOptions>(messaging => messaging.MaxMessageBodySize = LargestMessage)
        .Configure<ClusterMembershipOptions>(Tune)
        .UseTls(tls => Pin(tls, options.Key))
        .ConfigureLogging(logging => logging.SetMinimumLevel(LogLevel.Warning).AddProvider(new ErrorStreamLog())

            // These two warn at every start, of nothing that a user can mend.
            .AddFilter(typeof(Silo).FullName, LogLevel.Error).AddFilter("Orleans.Runtime.Watchdog", LogLevel.Error));

    /// <summary>Membership, the places of grains and their states all go through the one connection.</summary>
    public static void UseStore(ISiloBuilder silo, IConnectionMultiplexer redis)
    {
        var settings = ConfigurationOptions.Parse(redis.Configuration);
        var shared = Task.FromResult((redis, true));
        silo.UseRedisClustering(clustering =>
        {
            clustering.ConfigurationOptions = settings;
            clustering.CreateMultiplexer = _ => shared;
        });
        silo.UseRedisGrainDirectoryAsDefault(directory =>
        {
            directory.ConfigurationOptions = settings;
            directory.CreateMultiplexer = _ => shared;
        });
        silo.AddRedisGrainStorageAsDefault(storage =>
        {
            storage.ConfigurationOptions = settings;
            storage.CreateMultiplexer = _ => shared;
            storage.GrainStorageSerializer = new SealedRecord.Serializer();
            storage.DeleteStateOnClear = true;
        });
    }

    /// <summary>
    /// A killed server is out after three quick probes. A busy one is not: Orleans holds back its vote against a server
    /// from which anything has come in the time of three of the longest probes.
    /// </summary>
    private static void Tune(ClusterMembershipOptions membership)
    {
        // Probes start slow, while servers are cold and have yet to connect, and quicken as answers come.
        membership.ProbeTimeout = TimeSpan.FromSeconds(4);
        membership.MinProbeTimeout = TimeSpan.FromSeconds(1);
        membership.MaxProbeTimeout = TimeSpan.FromSeconds(5);
        membership.TableRefreshTimeout = TimeSpan.FromSeconds(5);
        membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
        membership.MaxJoinAttemptTime = TimeSpan.FromMinutes(2);
    }

    private static void Pin(TlsOptions tls, ClusterKey key)
    {
        tls.LocalCertificate = key.Certificate;
        tls.ClientCertificateMode = tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (shown, _, _) => key.Trusts(shown);
        tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "botarmy";
    }
}
