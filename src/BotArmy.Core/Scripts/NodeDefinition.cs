namespace BotArmy.Core.Scripts;

/// <summary>A node as the arguments of its cmdlet.</summary>
/// <param name="Children">Places in the list of nodes, all before this one's. A node used twice is there once.</param>
public sealed record NodeDefinition(string Kind, string? Name, Dictionary<string, object?> Settings, int[] Children)
{
    public static BotArmyException Unknown(string kind, string? name) => new(
        ErrorId.InvalidArgument,
        $"The node '{name}' cannot travel to a cluster: no New-Bt cmdlet makes a {kind}. Use built-in nodes.");
}
