namespace BotArmy.Cluster.Replication;

/// <summary>The entries that the journal gains in one round. Every server has it before the next is sent.</summary>
internal sealed record Batch(long Version, IReadOnlyList<Entry> Entries);
