namespace BotArmy;

/// <summary>How much a line of a log matters. A log holds its own level and those after it.</summary>
public enum BotLogLevel
{
    /// <summary>Write-Debug.</summary>
    Debug,

    /// <summary>Write-Verbose.</summary>
    Verbose,

    /// <summary>Actions that went well, and what bots log or print.</summary>
    Information,

    /// <summary>Actions that failed, and Write-Warning.</summary>
    Warning,

    /// <summary>Errors, which end a bot.</summary>
    Error,
}
