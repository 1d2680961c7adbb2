using BotArmy.Protocols.Receiving;

namespace BotArmy.Protocols.Connections;

/// <summary>Tells a bot that it has lost a connection, of which it dies.</summary>
internal sealed class DisconnectionMail(LiveConnection connection) : Mail
{
    public override string Name => connection.Name;

    public override bool IsUrgent => true;

    public override ValueTask<Outcome> HandleAsync(IChannel channel) =>
        new(IsFarewell(channel) ? Outcome.Succeed : connection.Death());

    /// <summary>
    /// A server may say goodbye and close. That is no fault in a bot which has the goodbye still to read, or is leaving
    /// anyway. If it uses the socket again, it dies then.
    /// </summary>
    private bool IsFarewell(IChannel channel) => connection.Disconnection!.Kind == DisconnectionKind.Closed
        && (channel.Node is DisconnectNode
            || channel.Phase == Phase.OnStop
            || Inbox.Find(channel.Bot)?.Awaits(Name) == true);
}
