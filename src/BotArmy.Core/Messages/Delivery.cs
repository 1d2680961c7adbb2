namespace BotArmy.Plugins;

/// <summary>The last step of every message, whatever brought it. Any thread may take it, and none is held up.</summary>
public static class Delivery
{
    private static readonly RunLocal<List<Action<IBot, BotMessage, bool>>> Listeners = new(static _ => []);

    extension(BotMessage message)
    {
        /// <summary>When it arrived, on the run's clock.</summary>
        public TimeSpan Arrived => message.Arrived;

        /// <summary>Its size in bytes, or in characters if it is text.</summary>
        public int Length => message.Length;
    }

    /// <summary>Has each delivered message shown to a listener, with whether a handler gets it too.</summary>
    /// <remarks>Call it before any bot starts.</remarks>
    public static void Listen(IRun run, Action<IBot, BotMessage, bool> listener) => Listeners.Of(run).Add(listener);

    /// <summary>Posts a message for its handler, and shows it to the listeners, such as New-BtReceive.</summary>
    public static void Deliver(IBot bot, BotMessage message, Script? handler)
    {
        var isHandled = Post(bot, message, handler);
        foreach (var listener in Listeners.Of(bot.Run))
        {
            listener(bot, message, isHandled);
        }
    }

    /// <summary>Posts a message for its handler alone.</summary>
    /// <returns>Whether there is a handler, and the bot's mailbox had room.</returns>
    public static bool Post(IBot bot, BotMessage message, Script? handler) =>
        handler is not null && bot.Post(new Handling(message, handler));

    private sealed class Handling(BotMessage message, Script handler) : Mail
    {
        public override string Name => "OnMessage";

        public override int Size => message.Length;

        /// <summary>
        /// Only an error or 'Done' matters, so that a handler need not mind what its commands output.
        /// </summary>
        public override async ValueTask<Outcome> HandleAsync(IChannel channel)
        {
            var (outcome, value) = await handler.EvaluateAsync(channel, new("Message", message));
            var isDone = value is string or BtOutcome
                && nameof(BtOutcome.Done).Equals(value.ToString(), StringComparison.OrdinalIgnoreCase);
            return isDone ? Outcome.Done : outcome;
        }
    }
}
