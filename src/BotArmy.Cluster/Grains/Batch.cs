namespace BotArmy.Cluster.Grains;

/// <summary>
/// One server's operations on one grain. They are numbered from 1, and one whose number the grain has seen is passed
/// over, so a batch that is sent again counts once.
/// </summary>
/// <param name="Received">The number of the last answer that the server has.</param>
internal sealed record Batch(string Server, long Received, long FirstNumber, IReadOnlyList<Change> Changes)
{
    /// <summary>The grain's own note, in its log, that the server stands still or is gone.</summary>
    public Absence? Absence { get; init; }
}
