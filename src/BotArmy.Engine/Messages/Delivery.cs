using BotArmy.Engine.Bots;
using BotArmy.Engine.Trees;

namespace BotArmy.Engine.Messages;

/// <summary>The last step of every message, whatever brought it. Any thread may take it, and none is held up.</summary>
internal static class Delivery
{
    /// <summary>Gives a letter to a bot of this process.</summary>
    public static void Deliver(Bot bot, Letter letter)
    {
        if (bot.IsClosed)
        {
            CountUndelivered(bot.Run, 1);
            return;
        }

        bot.Tree.Count("Bot messages delivered", bot.Run.Clock.Now);
        var message = new BotMessage(bot, letter.Payload.Copy()) { From = letter.From };
        Deliver(bot, message, bot.Run.Plan.Option<MessageOptions>()?.OnMessage);
    }

    /// <summary>
    /// Posts a message for its handler, and holds it for New-BtReceive. One that neither wants is let go.
    /// </summary>
    /// <param name="sends">What the bot has sent on the socket that the message came from.</param>
    public static void Deliver(Bot bot, BotMessage message, Script? handler, SendLog? sends = null)
    {
        var isHandled = handler is not null && bot.Post(new Handling(message, handler));
        if (Receivers.Of(bot.Run).SuitorsOf(bot, message) is not 0 and var suitors)
        {
            Inbox.Of(bot).Add(new HeldMessage(message, isHandled, sends?.Latest ?? []) { Suitors = suitors });
            bot.Wake();
        }
    }

    public static void CountUndelivered(Run run, int count) =>
        run.Trees[0].Count("Bot messages undelivered", run.Clock.Now, count);

    private sealed class Handling(BotMessage message, Script handler) : Mail
    {
        public override string Name => "OnMessage";

        public override int Size => message.Length;

        /// <summary>
        /// Only an error or 'Done' matters, so that a handler need not mind what its commands output.
        /// </summary>
        public override async ValueTask<Outcome> HandleAsync(Channel channel)
        {
            var (outcome, value) = await handler.EvaluateAsync(channel, new("Message", message));
            var isDone = value is string or BtOutcome
                && nameof(BtOutcome.Done).Equals(value.ToString(), StringComparison.OrdinalIgnoreCase);
            return isDone ? Outcome.Done : outcome;
        }
    }
}
