using BotArmy.Engine.Bots;

namespace BotArmy.Protocols.Connections;

/// <summary>Has a loss of a connection, or an attempt to regain it, recorded on the bot's turn.</summary>
/// <param name="duration">How long the attempt took. Null for the loss, of which only the cause is counted.</param>
internal sealed class ReconnectionNews(LiveConnection connection, Outcome outcome, TimeSpan? duration) : Mail
{
    public override string Name => connection.Name;

    public override bool IsUrgent => true;

    public override ValueTask<Outcome> HandleAsync(Channel channel)
    {
        connection.Session.MaskCookies();
        if (duration is { } taken)
        {
            channel.Meter.Record(channel.Bot.Tree.Step($"{Name} (reconnect)", BotStepKind.Connect), outcome, taken);
        }
        else
        {
            channel.Meter.RecordCause(Name, outcome);
        }

        return new(Outcome.Succeed);
    }
}
