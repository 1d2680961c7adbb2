using System.Management.Automation;
using BotArmy.Engine;
using BotArmy.Engine.Sharing;
using BotArmy.Engine.Sharing.Local;
using BotArmy.PowerShell.Remote;
using BotArmy.PowerShell.Scripting;
using BotArmy.PowerShell.Scripting.Capturing;

namespace BotArmy.PowerShell.Commands.Sharing;

/// <summary>The one way from scripts and cmdlets to shared data.</summary>
internal static class CurrentStore
{
    public static LocalStore Session { get; } = new();

    /// <summary>The running bot's store inside an action, and else the session's.</summary>
    public static ISharedStore Store => CurrentAction.Channel?.Run.Plan.Shared ?? Session;

    /// <param name="stopping">Ends a wait at the console. Inside an action, the action's own token does.</param>
    public static BlockingStore Open(CancellationToken stopping = default) =>
        CurrentAction.Channel is null ? new(RemoteArmies.Store ?? Session, stopping) : new(Store, CurrentAction.Token);

    /// <summary>A value on its way in. Code is refused, since only the runspace that made it could run it.</summary>
    public static object? Admit(string name, object? value)
    {
        value = value is PSObject { BaseObject: string or ValueType } wrapper ? wrapper.BaseObject : value;
        if (value is null or string or ValueType)
        {
            return value;
        }

        CurrentAction.Channel?.Run.Secrets.KeepSecureStrings(value, null);
        return ForeignCode.Find(value) is not { } cause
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
