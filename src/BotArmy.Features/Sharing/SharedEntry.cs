namespace BotArmy.Features.Sharing;

/// <summary>A shared value, under the key as it was last spelled.</summary>
public sealed record SharedEntry(string Key, object? Value);
