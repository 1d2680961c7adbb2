using BotArmy.Engine.Metrics;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;

namespace BotArmy.Cluster.Replication;

/// <summary>
/// Passes other servers' requests on, and off Orleans's scheduler, which would run them one at a time.
/// </summary>
[Reentrant]
internal sealed class ServerGrain(GrainId id, Silo silo, ILoggerFactory loggers, IServiceProvider services)
    : GrainService(id, silo, loggers), IServerGrain
{
    private Node Node => field ??= services.GetRequiredService<Node>();

    public Task<byte[]> SubmitAsync(byte[] entries) =>
        Task.Run(async () => WireFormat.Write(await Node.Sequencer.TrySubmitAsync(WireFormat.Read<Entry[]>(entries))));

    public Task<byte[]> AppendAsync(string coordinator, byte[] batch) =>
        Answer(() => Node.Journal.Append(coordinator, WireFormat.Read<Batch>(batch)));

    public Task<byte[]> FollowAsync(string coordinator) => Answer(() => Node.Journal.Follow(coordinator));

    public Task<byte[]> RestoreAsync(string coordinator, byte[] snapshot) =>
        Answer(() => Node.Journal.Restore(coordinator, WireFormat.Read<Snapshot>(snapshot)));

    public Task<byte[]> HasJournalAsync() => Answer(() => Node.Sequencer.IsFounding || Node.Journal.HasBegun);

    public Task<byte[]> ReportAsync(Guid army, long after) => Answer(() => Node.PartOf(army)?.Reports.After(after));

    public Task<byte[]> BotsAsync(Guid army, long[]? ids) =>
        Answer(() => Node.PartOf(army)?.Bots(ids) ?? Array.Empty<SerializedBot>());

    public Task<byte[]> PositionsAsync(Guid army) =>
        Answer(() => Node.PartOf(army)?.Positions().ToArray() ?? Array.Empty<KeyValuePair<NodeKey, long>>());

    public Task<byte[]> LogAsync(Guid army) => Task.Run(() => Node.Logs.Read(army));

    private static Task<byte[]> Answer<T>(Func<T> answer) => Task.Run(() => WireFormat.Write(answer()));
}
