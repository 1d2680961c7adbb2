using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Armies;

/// <summary>What is true of an army now, and is no part of its result.</summary>
/// <param name="TargetCount">Null if the count cannot be set.</param>
/// <param name="PlannedDuration">Null for a run with no set end.</param>
/// <param name="Positions">How many bots are at each node. In a large army it is an estimate.</param>
public sealed record ArmyStatus(
    BotArmyState State,
    int Bots,
    int? TargetCount,
    TimeSpan? PlannedDuration,
    IReadOnlyDictionary<NodeKey, long> Positions);
