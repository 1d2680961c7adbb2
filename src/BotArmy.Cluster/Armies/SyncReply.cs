namespace BotArmy.Cluster.Armies;

/// <param name="Progress">Null if the server has the latest.</param>
/// <param name="Received">The number of the last report that the grain has.</param>
/// <param name="Stored">The number of the last that the store has.</param>
internal sealed record SyncReply(
    ArmyProgress? Progress, long Received, long Stored, TimeSpan Elapsed, int Bots, Backup? Backup);
