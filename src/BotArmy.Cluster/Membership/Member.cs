namespace BotArmy.Cluster.Membership;

/// <param name="Id">The server's address in Orleans, which no later process on the same ports shares.</param>
/// <param name="Address">Where its HTTP API is, which is what users know it by.</param>
internal sealed record Member(string Id, Uri Address);
