namespace BotArmy.Cluster.Armies;

/// <summary>An army's state as it was last stored. A few servers keep it, to give a result without the store.</summary>
internal sealed record Backup(long Number, byte[] State);
