namespace BotArmy.Cluster.Grains;

/// <summary>Names an operation, which may wait for its answer.</summary>
internal readonly record struct Ticket(string Server, long Number);
