namespace BotArmy.Cluster.Armies;

/// <summary>The last of a server's reports that is in the books.</summary>
internal sealed record Receipt(long Number, int Bots, TimeSpan Elapsed, TimeSpan? LoadEnded);
