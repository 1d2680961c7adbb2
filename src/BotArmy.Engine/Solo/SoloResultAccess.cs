namespace BotArmy.Engine.Solo;

/// <summary>What other projects read of a lone bot's result, and users must not come to rely on.</summary>
public static class SoloResultAccess
{
    extension(BtResult result)
    {
        /// <summary>Null unless the bot died. Running out of time is no death.</summary>
        public Death? Death => result.Death;
    }
}
