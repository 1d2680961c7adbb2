namespace BotArmy.Features.Messages;

/// <summary>Who gets a message.</summary>
public enum RecipientKind
{
    Listed,

    /// <summary>Each bot that the sender has a link to.</summary>
    Linked,

    /// <summary>Each living bot but the sender.</summary>
    All,
}
