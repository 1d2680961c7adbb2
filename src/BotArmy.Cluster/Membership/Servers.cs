using Orleans.Runtime.Services;

namespace BotArmy.Cluster.Membership;

/// <summary>The servers of the cluster, as Orleans sees and reaches them.</summary>
internal sealed class Servers(
    IServiceProvider services, IClusterMembershipService membership, ILocalSiloDetails local, Clock clock)
    : GrainServiceClient<IServerGrain>(services)
{
    /// <summary>A silo's name is its server's address. That of the one with the store ends in this.</summary>
    public const string StoreMark = "#store";

    private volatile Tuple<MembershipVersion, IReadOnlyList<Member>>? known;

    public Member Self { get; } = MemberOf(local.SiloAddress, local.Name);

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<Member> Active => membership.CurrentSnapshot is var now && known?.Item1 == now.Version
        ? known.Item2
        : (known = new(now.Version, ActiveIn(now))).Item2;

    public IServerGrain this[string server] => GetGrainService(SiloAddress.FromParsableString(server));

    /// <summary>The active servers now, and after each change.</summary>
    public IAsyncEnumerable<IReadOnlyList<Member>> Watch() => membership.MembershipUpdates.Select(ActiveIn);

    /// <summary>It has left, or the others have given it up. Its id never comes back.</summary>
    public bool IsGone(string server) => StatusOf(server).IsTerminating();

    /// <summary>It has only just joined, or has been gone for so long that its row was cleared away.</summary>
    public bool IsUnknown(string server) => StatusOf(server) == SiloStatus.None;

    /// <summary>Asks every server, and gives the answers that come in time.</summary>
    public async Task<IEnumerable<T>> AskAllAsync<T>(Func<IServerGrain, Task<byte[]>> ask, TimeSpan patience)
        where T : class =>
        (await Task.WhenAll(Active.Select(server => clock.TryAsync<T>(() => ask(this[server.Id]), patience))))
        .OfType<T>();

    /// <summary>A wake that is lost costs a few seconds, after which the server asks by itself.</summary>
    public void Wake(Guid army, string? except = null)
    {
        foreach (var server in Active.Where(server => server.Id != except))
        {
            _ = this[server.Id].WakeAsync(army);
        }
    }

    private static IReadOnlyList<Member> ActiveIn(ClusterMembershipSnapshot snapshot) =>
    [
        .. from member in snapshot.Members.Values
           where member.Status == SiloStatus.Active
           orderby member.SiloAddress.Generation, member.Name
           select MemberOf(member.SiloAddress, member.Name),
    ];

    private static Member MemberOf(SiloAddress silo, string name) => new(
        silo.ToParsableString(),
        Uri.TryCreate(name.Replace(StoreMark, ""), UriKind.Absolute, out var address) ? address : new($"silo:{name}"));

    private SiloStatus StatusOf(string server) =>
        membership.CurrentSnapshot.GetSiloStatus(SiloAddress.FromParsableString(server));
}
