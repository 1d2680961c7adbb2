namespace BotArmy.Engine.Solo;

/// <summary>What a lone bot died of, and where.</summary>
public sealed record Death(string Step, string Cause, string Path);
