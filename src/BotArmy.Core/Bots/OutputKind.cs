namespace BotArmy.Plugins;

/// <summary>The stream that a bot's line belongs to.</summary>
public enum OutputKind
{
    Debug,
    Verbose,
    Information,
    Host,

    /// <summary>From New-BtLog or $Bot.Log().</summary>
    Log,
    Warning,
}
