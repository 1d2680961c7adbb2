namespace BotArmy.Cluster.Armies;

/// <param name="IsLegacy">It was started by POST /load_test/start.</param>
/// <param name="IsForgotten">It is among the oldest that are over, and is to be taken out of the store.</param>
internal sealed record ListedArmy(Guid Id, bool IsLegacy, bool IsOver = false, bool IsForgotten = false);
