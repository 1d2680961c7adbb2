namespace BotArmy.Engine.Bots;

/// <summary>The passes that a bot makes through its tree: it counts and times them, and says when they are over.</summary>
/// <param name="goesOn">Asked after each pass that the bot lives through whether it makes another.</param>
internal readonly struct PassCounter(long most, Func<BtOutcome, bool>? goesOn = null)
{
    public static void Begin(Channel channel, TimeSpan due)
    {
        channel.Meter.Begin(due);
        channel.Bot.Pass++;
    }

    /// <summary>Ends a pass, and begins the next if there is to be one.</summary>
    public bool TryBeginNext(Channel channel, Outcome outcome)
    {
        channel.Meter.EndPass(outcome.Kind);
        if (outcome.EndsBot || goesOn?.Invoke(outcome.Kind) == false || channel.Bot.Pass >= most)
        {
            return false;
        }

        channel.Bot.Pass++;
        return true;
    }
}
