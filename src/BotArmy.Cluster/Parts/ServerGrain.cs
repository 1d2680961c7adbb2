using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Membership;
using Microsoft.Extensions.Logging;

namespace BotArmy.Cluster.Parts;

/// <summary>Work leaves Orleans's thread for this service at once, so that no call waits for another.</summary>
internal sealed class ServerGrain(GrainId id, Silo silo, ILoggerFactory loggers, Lazy<HostedArmies> hosted)
    : GrainService(id, silo, loggers), IServerGrain
{
    private HostedArmies Armies => hosted.Value;

    public Task WakeAsync(Guid army) => Task.Run(() => Armies.Wake(army));

    public Task<byte[]> StopAsync(Guid army, TimeSpan? grace) => Task.Run(() =>
    {
        Armies.Find(army)?.Part.Stop(grace);
        return WireFormat.Write(CallResult.None);
    });

    public Task<bool> DeliverAsync(Guid army, string sender, long firstNumber, byte[] letters) => Task.Run(() =>
    {
        var inbox = Armies.Find(army)?.Calls.Inbox;
        inbox?.Deliver(sender, firstNumber, WireFormat.Read<RemoteCall[]>(letters));
        return inbox is not null || Armies.Find(army)?.Sync.Status.Milestone == Milestone.Closed;
    });

    public Task<byte[]> MeasurementsAsync(Guid army, string? failure) => Task.Run(async () => WireFormat.Write(
        await (Armies.Find(army) ?? throw new InvalidOperationException("No such army.")).HoldingsAsync(failure)));

    public Task<byte[]> BotsAsync(Guid army, long[]? ids) =>
        Task.Run(() => WireFormat.Write(Armies.Find(army)?.Part.Bots(ids) ?? []));

    public Task<byte[]> PositionsAsync(Guid army) =>
        Task.Run(() => WireFormat.Write(Armies.Find(army)?.Part.Positions().ToArray() ?? []));

    public Task<byte[]> LogAsync(Guid army) => Task.Run(() => WireFormat.Write(Armies.Services.Logs.Read(army)));
}
