using BotArmy.Engine.Bots;
using BotArmy.Engine.Trees;
using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http;

namespace BotArmy.Protocols.WebSockets;

/// <summary>Sends a message on one of the bot's sockets. It waits for one that is reconnecting.</summary>
/// <param name="message">Plain data, whose text may hold placeholders.</param>
internal sealed class SendNode(string? name, object message, bool isJson = false, string? socket = null)
    : Leaf("Send", name)
{
    private readonly MessageTemplate template = new(message, isJson, expands: true);

    public override BotStepKind? StepKind => BotStepKind.Message;

    internal override string Detail => socket is null ? "" : $"to {socket}";

    internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { [isJson ? "Json" : "Message"] = message, ["Socket"] = socket };

    public override async ValueTask<Outcome> RunAsync(Channel channel)
    {
        var connections = ConnectionSet.Of(channel.Bot);
        if (connections.Single<WebSocketNode>(connections.NameFor(this, socket)) is not { } connection)
        {
            return Sender.NotOpen;
        }

        if (!connection.Settled.IsCompleted
            && await WaitForAsync(connection, channel) is { Kind: not BtOutcome.Succeed } ending)
        {
            return ending;
        }

        if (connection.Hangup is not null)
        {
            return connection.Death();
        }

        var sending = Sender.SendAsync(channel, connection, template.Expand(channel.Bot), channel.Token);
        if (sending.IsCompleted)
        {
            return await sending;
        }

        channel.LeaveTurn();
        try
        {
            return await sending;
        }
        finally
        {
            await channel.TakeTurnAsync();
        }
    }

    internal override void Prepare(Run run) => ConnectNode.Require<WebSocketNode>(run, this, socket);

    private static ValueTask<Outcome> WaitForAsync(LiveConnection connection, Channel channel) =>
        channel.WaitAsync(Sending.DefaultTimeout, Sender.NotReopened, () => connection.Settled.IsCompleted);
}
