namespace BotArmy.Engine.Testing;

/// <summary>What a lone bot died of, and where.</summary>
internal sealed record Death(string Step, string Cause, string Path);
