namespace BotArmy.Engine.Metrics;

/// <summary>One cause of failures or of deaths.</summary>
public readonly record struct ErrorKey(string Step, string Message, BtOutcome Outcome, Phase Phase);
