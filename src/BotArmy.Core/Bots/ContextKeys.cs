namespace BotArmy.Plugins;

/// <summary>The keys of a context that cannot be changed.</summary>
public static class ContextKeys
{
    private static readonly HashSet<string> Reserved =
        new(["Id", "Tree", "StartTime"], StringComparer.OrdinalIgnoreCase);

    public static bool IsReserved(object key) => key is string name && Reserved.Contains(name);

    /// <summary>The key itself, or an error if it is reserved.</summary>
    public static object Writable(object key) => !IsReserved(key)
        ? key
        : throw new BotArmyException(
            ErrorId.ReservedKey,
            $"The context key '{key}' is reserved: Id, Tree and StartTime cannot be changed. Choose another name.");
}
