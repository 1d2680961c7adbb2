namespace BotArmy;

/// <summary>What the bots of Import-BotOpenApi die of.</summary>
public enum BotApiCheck
{
    /// <summary>A status of 500 or more.</summary>
    ServerError,

    /// <summary>A status that the document does not allow.</summary>
    Status,

    /// <summary>A body that the document does not allow.</summary>
    Body,

    /// <summary>A thing that the bot created and cannot read.</summary>
    Created,

    /// <summary>A thing that the bot deleted and can still read.</summary>
    Deleted,
}
