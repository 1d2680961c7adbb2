using BotArmy.Core.Scripts;

namespace BotArmy.Features.Sharing;

/// <summary>The one way from scripts and cmdlets to shared data.</summary>
public static class CurrentStore
{
    private static volatile Tuple<ISharedStore, Task>? remote;

    public static LocalStore Session { get; } = new();

    /// <summary>The running bot's store inside an action, and else the session's.</summary>
    public static ISharedStore Store =>
        CurrentAction.Channel is { } channel ? RunSharing.Of(channel.Run).Shared : Session;

    /// <param name="stopping">Ends a wait at the console. Inside an action, the action's own token does.</param>
    public static BlockingStore Open(CancellationToken stopping = default) =>
        CurrentAction.Channel is not null ? new(Store, CurrentAction.Token)
        : new(remote is (var store, { IsCompleted: false }) ? store : Session, stopping);

    /// <summary>While the army that this session started last runs in a cluster, the shared data is there.</summary>
    public static void MoveTo(ISharedStore store, Task until) => remote = new(store, until);

    /// <summary>A value on its way in. Code is refused, since only the runspace that made it could run it.</summary>
    public static object? Admit(string name, object? value)
    {
        value = UserValue.Unwrap(value) is (string or ValueType) and var scalar ? scalar : value;
        if (value is null or string or ValueType)
        {
            return value;
        }

        CurrentAction.Channel?.Run.Secrets.KeepSecureStrings(value, null);
        return ScriptLanguage.Current.FindCode(value) is not { } cause
            ? value
            : throw new BotArmyException(
                ErrorId.InvalidArgument, $"The value for '{name}' cannot be shared: it {cause}");
    }

    /// <summary>
    /// A value on its way out. It may be a secure string that the console put in after the run began.
    /// </summary>
    public static object? Issue(object? value)
    {
        CurrentAction.Channel?.Run.Secrets.KeepSecureStrings(value, null, depth: 0);
        return value;
    }
}
