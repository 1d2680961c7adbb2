using System.Net;
using System.Net.Security;
using StackExchange.Redis;

namespace BotArmy.Cluster.Storage;

/// <summary>
/// A server's one connection to Redis or Garnet. A random mark in the store tells if that has lost its contents.
/// </summary>
internal sealed class StoreConnection(ConnectionMultiplexer redis, RedisKey markKey, RedisValue mark)
    : IStoreHealth, IAsyncDisposable
{
    private const string Silent = "The cluster's store does not answer";
    private const string Emptied = "The cluster's store has lost its contents";

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public IConnectionMultiplexer Redis => redis;

    public string? Fault { get => IsEmptied ? Emptied : field; private set; }

    public bool IsEmptied { get; private set; }

    /// <summary>No message quotes the connection, which may hold a password.</summary>
    public static Task<StoreConnection> ToRedisAsync(string connection, ClusterKey key) => OpenAsync(
        () => ConfigurationOptions.Parse(connection),
        key,
        "Cannot connect to Redis. Check that it runs, and that --redis reads as host:port[,password=...][,ssl=true].");

    public static Task<StoreConnection> ToEmbeddedAsync(IPEndPoint address, ClusterKey key) => OpenAsync(
        () => new ConfigurationOptions
        {
            EndPoints = { address },
            Password = EmbeddedStore.PasswordOf(key),
            Ssl = true,
            SslClientAuthenticationOptions = _ => new SslClientAuthenticationOptions
            {
                TargetHost = "botarmy",
                ClientCertificates = [key.Certificate],
                RemoteCertificateValidationCallback = (_, shown, _, _) => key.Trusts(shown),
            },
        },
        key,
        $"Cannot connect to the cluster's store at {address}. Check that the first server runs, and its --store-port.");

    public async Task RequireWholeAsync()
    {
        IsEmptied |= await redis.GetDatabase().StringGetAsync(markKey) != mark;
        if (IsEmptied)
        {
            throw new IOException(Emptied);
        }
    }

    public async Task WatchAsync(Clock clock, CancellationToken token)
    {
        while (!token.IsCancellationRequested)
        {
            var check = RequireWholeAsync().WaitAsync(Patience, clock.Time, token);
            await check.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Fault = check.IsCompletedSuccessfully ? null : Silent;
            await clock.UntilAsync(clock.Now + Interval, token);
        }
    }

    public ValueTask DisposeAsync() => new(redis.CloseAsync(allowCommandsToComplete: false));

    private static async Task<StoreConnection> OpenAsync(
        Func<ConfigurationOptions> read, ClusterKey key, string refusal)
    {
        try
        {
            var settings = read();
            settings.AbortOnConnectFail = true;
            settings.ConnectTimeout = Math.Max(settings.ConnectTimeout, 15_000);
            settings.ReconnectRetryPolicy = new LinearRetry(500);

            // A write that waited here for the store to come back would be older than those that were tried since.
            settings.BacklogPolicy = BacklogPolicy.FailFast;
            var redis = await ConnectionMultiplexer.ConnectAsync(settings);
            var markKey = $"botarmy-{key.Fingerprint}/mark";
            await redis.GetDatabase().StringSetAsync(markKey, $"{Guid.NewGuid()}", when: When.NotExists);
            return new StoreConnection(redis, markKey, await redis.GetDatabase().StringGetAsync(markKey));
        }
        catch (Exception fault) when (fault is RedisException or ArgumentException or TimeoutException)
        {
            throw new BotArmyException(ErrorId.ClusterUnreachable, refusal);
        }
    }
}
