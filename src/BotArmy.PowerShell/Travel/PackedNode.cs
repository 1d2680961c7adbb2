namespace BotArmy.PowerShell.Travel;

/// <summary>A node as the arguments of its cmdlet.</summary>
/// <param name="Children">Places in the list of nodes, all before this one's. A node used twice is there once.</param>
internal sealed record PackedNode(string Kind, string? Name, Dictionary<string, object?> Settings, int[] Children);
