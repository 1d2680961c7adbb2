namespace BotArmy.Engine.Metrics;

/// <summary>Two steps that a bot made one after the other.</summary>
/// <param name="From">Null for a bot's first step.</param>
public readonly record struct Transition(string? From, string To);
