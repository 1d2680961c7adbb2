using BotArmy.Core.Scripts;

namespace BotArmy.Plugins;

/// <summary>How a cmdlet finds the bot whose script is running on this thread.</summary>
public static class CurrentAction
{
    /// <summary>Null at the console. Ask each time: a script that was abandoned is stopped by asking.</summary>
    public static IChannel? Channel => ScriptThread.Current?.Channel;

    /// <summary>Cancelled when the script is stopped, by its own time-out or by its channel's token.</summary>
    public static CancellationToken Token => ScriptThread.Current?.Token ?? CancellationToken.None;
}
