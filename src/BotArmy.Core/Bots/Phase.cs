namespace BotArmy.Plugins;

/// <summary>The part of a run that a step belongs to. All but <see cref="Load"/> are hooks, and are reported apart.</summary>
public enum Phase : byte
{
    Load,
    Setup,
    OnStart,
    OnStop,
    Teardown,

    /// <summary>Getting a token, whichever other phase needs it.</summary>
    Login,
}
