namespace BotArmy.Core.Scripts;

/// <summary>A thread that runs bots' scripts.</summary>
public abstract class ScriptThread
{
    [field: ThreadStatic]
    public static ScriptThread? Current { get; protected set; }

    /// <summary>That of the script which is running, if one is. It throws if the script has been abandoned.</summary>
    public abstract IChannel? Channel { get; }

    public abstract CancellationToken Token { get; }
}
