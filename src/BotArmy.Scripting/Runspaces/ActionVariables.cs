namespace BotArmy.Scripting.Runspaces;

/// <summary>The variables that every script sees. A caller's variable of the same name is not captured.</summary>
internal static class ActionVariables
{
    private static readonly Dictionary<string, Func<IChannel, object?>> Readers = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Context"] = static channel => channel.Bot.Context,
        ["Shared"] = static channel => channel.Run.Values?.Table,
        ["Bot"] = static channel => ScriptBot.Of(channel.Bot),
    };

    public static bool Contains(string name) => Readers.ContainsKey(name);

    public static IEnumerable<PSVariable> Create() => Readers.Select(each => new Variable(each.Key, each.Value));

    public static IEnumerable<(string Name, object? Value)> ValuesFor(IChannel channel) =>
        Readers.Select(each => (each.Key, each.Value(channel)));

    /// <summary>Looks at the running bot when it is read, so that a call has nothing to set up.</summary>
    private sealed class Variable(string name, Func<IChannel, object?> read)
        : PSVariable(name, null, ScopedItemOptions.Constant)
    {
        public override object? Value
        {
            get => CurrentAction.Channel is { } channel ? read(channel) : null;
            set => throw new BotArmyException(ErrorId.ReservedKey, $"${Name} cannot be replaced. Choose another name.");
        }
    }
}
