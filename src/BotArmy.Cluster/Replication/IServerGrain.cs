using Orleans.Services;

namespace BotArmy.Cluster.Replication;

/// <summary>
/// All that one server asks of another. Orleans places one on each. Arguments and answers are wire JSON.
/// </summary>
internal interface IServerGrain : IGrainService
{
    /// <summary>Has the coordinator give entries their place in the journal. The answer says whether it did.</summary>
    Task<byte[]> SubmitAsync(byte[] entries);

    Task<byte[]> AppendAsync(string coordinator, byte[] batch);

    /// <summary>From now on only this coordinator's batches count. The answer is the last batch so far.</summary>
    Task<byte[]> FollowAsync(string coordinator);

    Task<byte[]> RestoreAsync(string coordinator, byte[] snapshot);

    /// <summary>Whether the server has a journal, or is about to begin one.</summary>
    Task<byte[]> HasJournalAsync();

    /// <summary>What the server has measured for an army since the report of this number.</summary>
    Task<byte[]> ReportAsync(Guid army, long after);

    Task<byte[]> BotsAsync(Guid army, long[]? ids);

    Task<byte[]> PositionsAsync(Guid army);

    Task<byte[]> LogAsync(Guid army);
}
