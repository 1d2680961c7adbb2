using System.Net;
using System.Net.Sockets;
using BotArmy.Cluster.Replication;
using BotArmy.Remote.Client;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Connections.Security;
using StackExchange.Redis;

namespace BotArmy.Cluster.Membership;

/// <summary>How a server runs Orleans.</summary>
internal static class SiloSetup
{
    private const int LargestMessage = 1 << 30;

    public static void Configure(ISiloBuilder silo, ServerOptions options, Uri address, IPAddress advertised)
    {
        var port = options.ClusterPort is 0 ? FreePort(options.Bind) : options.ClusterPort;
        silo.Configure<ClusterOptions>(
            cluster => cluster.ClusterId = cluster.ServiceId = $"botarmy-{options.Key.Fingerprint}")
            .Configure<SiloOptions>(names => names.SiloName = address.AbsoluteUri)
            .Configure<EndpointOptions>(endpoints =>
            {
                // With no gateway, only other servers can connect.
                (endpoints.AdvertisedIPAddress, endpoints.SiloPort, endpoints.GatewayPort) = (advertised, port, 0);
                endpoints.SiloListeningEndpoint = new IPEndPoint(options.Bind, port);
            })
            .Configure<SiloMessagingOptions>(messaging => messaging.MaxMessageBodySize = LargestMessage)
            .Configure<ClusterMembershipOptions>(Tune)
            .UseTls(tls => Pin(tls, options.Key))
            .AddGrainService<ServerGrain>();
    }

    /// <summary>
    /// Connects before Orleans does, so that a mistake is told at once. No message quotes the connection.
    /// </summary>
    public static async Task<IConnectionMultiplexer> ConnectAsync(string redis)
    {
        try
        {
            var settings = ConfigurationOptions.Parse(redis);
            (settings.AbortOnConnectFail, settings.ConnectTimeout) = (true, Math.Max(settings.ConnectTimeout, 15_000));
            return await ConnectionMultiplexer.ConnectAsync(settings);
        }
        catch (Exception fault) when (fault is RedisException or ArgumentException)
        {
            throw new BotArmyException(
                ErrorId.ClusterUnreachable,
                "Cannot connect to Redis. Check that it runs, and that --redis reads as "
                + "host:port[,password=...][,ssl=true].");
        }
    }

    public static void UseRedis(ISiloBuilder silo, IConnectionMultiplexer redis) =>
        silo.UseRedisClustering(clustering =>
    {
        clustering.ConfigurationOptions = ConfigurationOptions.Parse(redis.Configuration);
        clustering.CreateMultiplexer = _ => Task.FromResult((redis, true));
    });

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

    private static int FreePort(IPAddress address)
    {
        using var probe = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        probe.Bind(new IPEndPoint(address, 0));
        return ((IPEndPoint)probe.LocalEndPoint!).Port;
    }
}
