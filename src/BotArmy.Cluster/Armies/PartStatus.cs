namespace BotArmy.Cluster.Armies;

/// <summary>All that a server has to tell an army's grain. It is sent each second, and may be heard twice.</summary>
internal sealed record PartStatus(Membership.Member Server)
{
    public Milestone Milestone { get; init; }

    /// <summary>The revision of the army for which it is idle.</summary>
    public int Revision { get; init; }

    /// <summary>The stage whose hook it has run.</summary>
    public Stage? EndedHook { get; init; }

    public bool HookSucceeded { get; init; }

    public ErrorResponse? Refusal { get; init; }

    /// <summary>It was stopped directly, with this grace period.</summary>
    public TimeSpan? Grace { get; init; }

    /// <summary>The number of the report before <see cref="Reports"/>.</summary>
    public long ReportsAfter { get; init; }

    public IReadOnlyList<Report> Reports { get; init; } = [];

    /// <summary>Of the progress that it has.</summary>
    public int Version { get; init; } = -1;

    /// <summary>Of the backup that it has.</summary>
    public long BackupNumber { get; init; }
}

/// <param name="Progress">Null if the server has the latest.</param>
/// <param name="Received">The number of the last report that the grain has.</param>
/// <param name="Stored">The number of the last that the store has.</param>
internal sealed record SyncReply(
    ArmyProgress? Progress, long Received, long Stored, TimeSpan Elapsed, int Bots, Backup? Backup);

/// <summary>An army's state as it was last stored. A few servers keep it, to give a result without the store.</summary>
internal sealed record Backup(long Number, byte[] State);
