namespace BotArmy.Cluster.Armies;

/// <summary>What an army knows of one of its servers.</summary>
internal sealed record Participant(Uri Address)
{
    public Milestone Milestone { get; set; }

    /// <summary>The number of its last report.</summary>
    public long Received { get; set; }

    /// <summary>Up to when in the load its measurements are in, or counted as lost.</summary>
    public TimeSpan ReportedTo { get; set; }

    /// <summary>Of a lost server, those that nobody has replaced.</summary>
    public long Bots { get; set; }

    public TimeSpan? LoadEnded { get; set; }

    public bool IsLost { get; set; }
}
