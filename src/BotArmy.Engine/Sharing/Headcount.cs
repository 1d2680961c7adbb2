namespace BotArmy.Engine.Sharing;

/// <param name="Planned">The most bots that the run would have at once if none ended.</param>
/// <param name="Remaining">The most that it can still have at once: the living, and those yet to start.</param>
internal readonly record struct Headcount(long Planned, long Remaining);
