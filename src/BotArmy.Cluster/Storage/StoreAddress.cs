using System.Net;

namespace BotArmy.Cluster.Storage;

/// <summary>Where a cluster's embedded store listens. Any of its servers tells a newcomer.</summary>
internal sealed record StoreAddress(string Host, int Port)
{
    public const string Route = "membership";

    private static readonly TimeSpan LongestJoin = TimeSpan.FromSeconds(30);

    public static async Task<StoreAddress> AskAsync(Uri server, ClusterKey key, Clock clock, CancellationToken stopping)
    {
        using var connection = new ServerConnection(key);
        using var timeout = new CancellationTokenSource(LongestJoin, clock.Time);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stopping, timeout.Token);
        while (true)
        {
            try
            {
                return WireFormat.Read<StoreAddress>(
                    await connection.AskAsync(server, HttpMethod.Get, Route, null, limit.Token));
            }
            catch (HttpRequestException)
            {
                // Servers are often started together, so the first may not be there yet.
                await clock.PauseAsync();
            }
            catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
            {
                throw new BotArmyException(ErrorId.ClusterUnreachable, $"No server answers at {server}. Check --join.");
            }
        }
    }

    public IPEndPoint ToEndPoint() => new(IPAddress.Parse(Host), Port);
}
