namespace BotArmy.Cluster.Replication;

/// <summary>An order, and who gave it.</summary>
/// <param name="Number">
/// Rises with each entry of a server, so one that is sent twice counts once. 0 is the coordinator's.
/// </param>
internal sealed record Entry(string Server, long Number, Guid Army, Order Order);
