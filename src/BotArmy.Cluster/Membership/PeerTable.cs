using System.Net.Sockets;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Membership;

/// <summary>
/// Where Orleans keeps its membership table when there is no Redis: in every server, so that the first may die like any
/// other. The oldest server that answers decides between two writes, and a minority can neither read nor write.
/// </summary>
internal sealed class PeerTable(ServerConnection line) : IMembershipTable
{
    public const string Route = "membership";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly Lock gate = new();
    private volatile Roll roll = new(0, []);

    /// <summary>This server's own address. It is set before Orleans starts.</summary>
    public Uri? Self { get; set; }

    public Roll Roll => roll;

    /// <summary>
    /// Whether so many of those that may be alive can decide. Of two equal halves, the oldest's goes on.
    /// </summary>
    /// <param name="answered">For each server that may be alive, oldest first, whether it answered.</param>
    public static bool IsQuorum(IReadOnlyList<bool> answered) =>
        (2 * answered.Count(yes => yes)) + (answered is [false, ..] ? 0 : 1) > answered.Count;

    public async Task JoinAsync(Uri server, CancellationToken token) =>
        Learn(WireFormat.Read<Roll>(await line.AskAsync(server, HttpMethod.Get, Route, null, token)));

    /// <returns>Whether the offered roll is newer than this server's, and so was taken.</returns>
    public bool Learn(Roll offered)
    {
        lock (gate)
        {
            var isNewer = offered.Version > roll.Version;
            roll = roll.Merge(offered);
            return isNewer;
        }
    }

    public Task InitializeMembershipTable(bool tryInitTableVersion) => Task.CompletedTask;

    public Task DeleteMembershipTableEntries(string clusterId) => Task.CompletedTask;

    public async Task CleanupDefunctSiloEntries(DateTimeOffset beforeDate)
    {
        var known = roll;
        var kept = known.Rows.Where(row => row.Status != SiloStatus.Dead || row.Alive >= beforeDate).ToList();
        if (kept.Count < known.Rows.Count)
        {
            await WriteAsync(known.Version + 1, _ => kept);
        }
    }

    public async Task<MembershipTableData> ReadRow(SiloAddress key)
    {
        await GatherAsync();
        return roll.ToTable(row => row.Id == key.ToParsableString());
    }

    public async Task<MembershipTableData> ReadAll()
    {
        await GatherAsync();
        return roll.ToTable(_ => true);
    }

    public Task<bool> InsertRow(MembershipEntry entry, TableVersion tableVersion) => UpdateRow(entry, "", tableVersion);

    public Task<bool> UpdateRow(MembershipEntry entry, string etag, TableVersion tableVersion)
    {
        var row = Roll.Row.Of(entry);
        return WriteAsync(
            tableVersion.Version,
            rows => rows.Any(old => old.Id == row.Id)
                ? rows.Select(old => old.Id == row.Id ? row : old)
                : rows.Append(row));
    }

    public Task UpdateIAmAlive(MembershipEntry entry)
    {
        lock (gate)
        {
            var (id, now) = (entry.SiloAddress.ToParsableString(), entry.IAmAliveTime);
            roll = roll with { Rows = [.. roll.Rows.Select(row => row.Id == id ? row with { Alive = now } : row)] };
            return Task.CompletedTask;
        }
    }

    private async Task<bool> WriteAsync(int version, Func<IReadOnlyList<Roll.Row>, IEnumerable<Roll.Row>> change)
    {
        var servers = await GatherAsync();
        var known = roll;
        var next = new Roll(version, [.. change(known.Rows)]);
        if (known.Version + 1 != version || !await OfferAsync(servers.FirstOrDefault() ?? Self!, next))
        {
            return false;
        }

        Learn(next);
        await Task.WhenAll(servers.Skip(1).Select(server => OfferAsync(server, next)));
        return true;
    }

    /// <returns>The servers that answered, oldest first.</returns>
    private async Task<List<Uri>> GatherAsync()
    {
        var rows = roll.Rows.Where(row => row.Status != SiloStatus.Dead).ToList();
        var answers = await Task.WhenAll(rows.Select(row => ReadAsync(row.Address)));
        var voters = rows.Zip(answers).Where(each => each is { First.Status: SiloStatus.Active, Second: not null });
        return IsQuorum([.. voters.Select(each => each.Second == true)])
            ? [.. rows.Zip(answers).Where(each => each.Second == true).Select(each => each.First.Address)]
            : throw new TimeoutException("Most of the cluster's servers cannot be reached from this one.");
    }

    /// <returns>
    /// Null for a server that is surely gone, since its machine refuses the connection or another has its port.
    /// </returns>
    private async Task<bool?> ReadAsync(Uri server)
    {
        try
        {
            using var limit = new CancellationTokenSource(Patience);
            await (server == Self ? Task.CompletedTask : JoinAsync(server, limit.Token));
            return true;
        }
        catch (Exception fault) when (IsSilence(fault))
        {
            var isRefused = fault.InnerException is SocketException { SocketErrorCode: SocketError.ConnectionRefused };
            return isRefused || fault is BotArmyException ? null : false;
        }
    }

    private async Task<bool> OfferAsync(Uri server, Roll next)
    {
        try
        {
            using var limit = new CancellationTokenSource(Patience);
            return server == Self
                ? Learn(next)
                : WireFormat.Read<bool>(
                    await line.AskAsync(server, HttpMethod.Put, Route, WireFormat.Write(next), limit.Token));
        }
        catch (Exception fault) when (IsSilence(fault))
        {
            return false;
        }
    }

    private static bool IsSilence(Exception fault) =>
        fault is HttpRequestException or IOException or OperationCanceledException or BotArmyException;
}
