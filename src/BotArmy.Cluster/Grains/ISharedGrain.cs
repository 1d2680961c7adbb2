namespace BotArmy.Cluster.Grains;

/// <summary>A key, a queue or a feed of an army, or its barriers, links or index.</summary>
internal interface ISharedGrain : IGrainWithStringKey
{
    /// <summary>Carries out a <see cref="Batch"/>, and returns once that is stored.</summary>
    /// <returns>Every answer that the server has not confirmed.</returns>
    Task<byte[]> ApplyAsync(byte[] batch, ISharedObserver observer);

    /// <param name="observer">Is told of each write to a key, until its copy has expired.</param>
    Task<byte[]> ReadAsync(byte[] reading, string server, ISharedObserver? observer);

    Task ClearAsync();
}
