namespace BotArmy.Scripting.Definitions;

/// <summary>A module that each worker imports for itself.</summary>
internal sealed record CapturedModule(string Name, string Path, string? Prefix);
