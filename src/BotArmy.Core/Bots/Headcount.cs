namespace BotArmy.Plugins;

/// <summary>How many bots a run has, and can still have.</summary>
/// <param name="Planned">The most bots that the run would have at once if none ended.</param>
/// <param name="Remaining">The most that it can still have at once: the living, and those yet to start.</param>
public readonly record struct Headcount(long Planned, long Remaining);
