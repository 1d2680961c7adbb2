namespace BotArmy.Engine.Load;

/// <summary>A period over which the load moves evenly from where it was to a level: bots, or arrivals a second.</summary>
public sealed record LoadStage(TimeSpan Duration, double Level);
