using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Membership;

namespace BotArmy.Cluster.Replication;

/// <summary>All that the journal has come to, for a server that joins.</summary>
internal sealed record Snapshot(
    long Version, IReadOnlyList<Member> Servers, Dictionary<string, long> Applied,
    IReadOnlyList<Campaign.Saved> Armies);
