namespace BotArmy.Engine.Messages;

/// <summary>Who gets a letter.</summary>
internal enum Audience
{
    Listed,

    /// <summary>Each bot that the sender has a link to.</summary>
    Linked,

    /// <summary>Each living bot but the sender.</summary>
    All,
}
