namespace BotArmy;

/// <summary>How a feed hands out its rows.</summary>
public enum BtFeedOrder
{
    /// <summary>In order among all bots, starting again after the last row.</summary>
    Sequential,

    /// <summary>Any row, drawn from the bot's own random stream.</summary>
    Random,

    /// <summary>In order, and each row once. A bot that finds none left ends with Done.</summary>
    Unique,
}
