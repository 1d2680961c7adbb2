namespace BotArmy.Engine.Sharing;

/// <summary>A shared value, under the key as it was last spelled.</summary>
internal sealed record SharedEntry(string Key, object? Value);
