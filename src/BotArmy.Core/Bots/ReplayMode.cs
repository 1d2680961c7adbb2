namespace BotArmy.Plugins;

public enum ReplayMode
{
    ByValue,

    /// <summary>The value may be secret, so only the name of a variable is written.</summary>
    ByVariable,

    /// <summary>It makes no difference to what a lone bot does.</summary>
    Never,
}
