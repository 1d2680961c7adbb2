using Orleans.Concurrency;
using Orleans.Services;

namespace BotArmy.Cluster.Membership;

/// <summary>What goes straight to one server, and needs no store. Orleans places one on each.</summary>
internal interface IServerGrain : IGrainService
{
    /// <summary>The army is new, or has changed.</summary>
    [OneWay]
    Task WakeAsync(Guid army);

    Task<byte[]> StopAsync(Guid army, TimeSpan? grace);

    /// <returns>Whether the server has taken the letters. It cannot while it prepares for the army.</returns>
    Task<bool> DeliverAsync(Guid army, string sender, long firstNumber, byte[] letters);

    /// <summary>What the server has of the army's measurements, for when the army's grain does not answer.</summary>
    /// <param name="failure">If given, the server first ends its part for that reason.</param>
    Task<byte[]> MeasurementsAsync(Guid army, string? failure);

    Task<byte[]> BotsAsync(Guid army, long[]? ids);

    Task<byte[]> PositionsAsync(Guid army);

    Task<byte[]> LogAsync(Guid army);
}
