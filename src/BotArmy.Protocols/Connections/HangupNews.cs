using BotArmy.Engine.Bots;
using BotArmy.Engine.Messages;

namespace BotArmy.Protocols.Connections;

/// <summary>Tells a bot that it has lost a connection, of which it dies.</summary>
internal sealed class HangupNews(LiveConnection connection) : Mail
{
    public override string Name => connection.Name;

    public override bool IsUrgent => true;

    public override ValueTask<Outcome> HandleAsync(Channel channel) =>
        new(IsFarewell(channel) ? Outcome.Succeed : connection.Death());

    /// <summary>
    /// A server may say goodbye and close. That is no fault in a bot which has the goodbye still to read, or is leaving
    /// anyway. If it uses the socket again, it dies then.
    /// </summary>
    private bool IsFarewell(Channel channel) => connection.Hangup!.Kind == HangupKind.Closed
        && (channel.Cursor.Node is DisconnectNode
            || channel.Tree.Phase == Phase.OnStop
            || channel.Bot.Find<Inbox>()?.Awaits(Name) == true);
}
