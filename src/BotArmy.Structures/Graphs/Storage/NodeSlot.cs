namespace BotArmy.Structures.Graphs.Storage;

/// <summary>
/// A node as it is stored. Its lists hold edge slots in rising order. An undirected edge is in both lists of both of
/// its ends, so that an algorithm need not ask for directions; a self-loop is in each list once.
/// </summary>
/// <param name="Id">Null in a vacant slot.</param>
internal readonly record struct NodeSlot(string? Id, object? Data, List<int> Outgoing, List<int> Incoming);
