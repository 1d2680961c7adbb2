using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Metrics;

/// <summary>One cause of failures or of deaths.</summary>
internal readonly record struct ErrorKey(string Step, string Message, BtOutcome Outcome, Phase Phase);
