namespace BotArmy.Engine.Bots;

/// <summary>What started a bot, and wants to know when it has ended.</summary>
internal interface IBotOwner
{
    /// <param name="outcome">What ended the bot, or else how its last pass ended.</param>
    void Ended(Bot bot, BtOutcome outcome);
}
