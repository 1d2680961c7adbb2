namespace BotArmy;

/// <summary>How an action ended.</summary>
public enum BtOutcome
{
    Succeed,
    Fail,

    /// <summary>The same action runs again.</summary>
    Continue,

    /// <summary>The bot ends well.</summary>
    Done,

    /// <summary>The bot dies.</summary>
    Error,

    /// <summary>The bot was stopped before the action ended.</summary>
    Interrupted,
}
