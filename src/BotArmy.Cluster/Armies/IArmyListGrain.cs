namespace BotArmy.Cluster.Armies;

/// <summary>The armies of the cluster, the oldest first. Each call gives them all, and may be made twice.</summary>
internal interface IArmyListGrain : IGrainWithIntegerKey
{
    Task<byte[]> ReadAsync();

    Task<byte[]> AddAsync(Guid army, bool isLegacy);

    Task<byte[]> FinishAsync(Guid army);

    Task<byte[]> RemoveAsync(Guid army);
}
