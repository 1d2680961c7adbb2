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
