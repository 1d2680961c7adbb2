using BotArmy.Cluster.Replication;
using Orleans.Runtime.Services;

namespace BotArmy.Cluster.Membership;

/// <summary>The other servers, as Orleans sees and reaches them.</summary>
internal sealed class Peers(IServiceProvider services, IClusterMembershipService membership, ILocalSiloDetails local)
    : GrainServiceClient<IServerGrain>(services)
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(100);

    public Member Self { get; } = new(local.SiloAddress.ToParsableString(), new Uri(local.Name));

    public IEnumerable<Member> Active => membership.CurrentSnapshot.Members.Values
        .Where(member => member.Status == SiloStatus.Active)
        .Select(member => new Member(member.SiloAddress.ToParsableString(), new Uri(member.Name)));

    public IServerGrain this[string server] => GetGrainService(SiloAddress.FromParsableString(server));

    public static bool IsSilence(Exception fault) => fault is OrleansException or TimeoutException;

    public bool IsGone(string server) =>
        membership.CurrentSnapshot.GetSiloStatus(SiloAddress.FromParsableString(server)).IsTerminating();

    public ValueTask RefreshAsync() => membership.Refresh();

    /// <summary>Asks until the server answers. What is asked must be safe to ask twice.</summary>
    /// <returns>Null once Orleans has found the server gone.</returns>
    public async Task<byte[]?> InsistAsync(string server, Func<IServerGrain, Task<byte[]>> ask)
    {
        while (!IsGone(server))
        {
            try
            {
                return await ask(this[server]);
            }
            catch (Exception fault) when (IsSilence(fault))
            {
                await Task.Delay(RetryDelay);
            }
        }

        return null;
    }

    /// <returns>Null if the server does not answer in time.</returns>
    public async Task<byte[]?> TryAsync(string server, Func<IServerGrain, Task<byte[]>> ask, TimeSpan patience)
    {
        try
        {
            return await ask(this[server]).WaitAsync(patience);
        }
        catch (Exception fault) when (IsSilence(fault))
        {
            return null;
        }
    }
}
