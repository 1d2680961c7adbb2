namespace BotArmy.Protocols.Receiving;

/// <summary>A leaf that takes messages from a bot's <see cref="Inbox"/>.</summary>
internal interface IReceiver
{
    /// <summary>False if the leaf would never take the message, whatever the bot's state. Any thread may ask.</summary>
    bool MayTake(BotMessage message);
}
