namespace BotArmy.Cluster.Armies;

/// <summary>An army's progress and result. Every call may be made twice.</summary>
internal interface IArmyGrain : IGrainWithGuidKey
{
    Task<byte[]> OpenAsync(byte[] request);

    Task<byte[]> RequestAsync();

    /// <summary>Takes a <see cref="PartStatus"/>, and gives a <see cref="SyncReply"/>.</summary>
    Task<byte[]> SyncAsync(byte[] status);

    /// <param name="renews">The console that waits for the army is still there.</param>
    /// <returns>An <see cref="ArmyNews"/>, as do the two that steer.</returns>
    Task<byte[]> NewsAsync(long linesAfter, bool renews);

    Task<byte[]> StopAsync(TimeSpan? grace);

    Task<byte[]> SetCountAsync(int count);

    Task<byte[]> ResultAsync();

    Task ClearAsync();
}
