namespace BotArmy.Protocols.Connections;

/// <summary>Has a loss of a connection, or an attempt to regain it, recorded on the bot's turn.</summary>
/// <param name="duration">How long the attempt took. Null for the loss, of which only the cause is counted.</param>
internal sealed class ReconnectionMail(LiveConnection connection, Outcome outcome, TimeSpan? duration) : Mail
{
    public override string Name => connection.Name;

    public override bool IsUrgent => true;

    public override ValueTask<Outcome> HandleAsync(IChannel channel)
    {
        connection.Session.MaskCookies();
        var step = duration is null ? Name : $"{Name} (reconnect)";
        if (duration is { } taken)
        {
            channel.Bot.Record(step, BotStepKind.Connect, outcome.Kind, taken);
        }

        channel.Meter.RecordCause(step, outcome);

        return new(Outcome.Succeed);
    }
}
