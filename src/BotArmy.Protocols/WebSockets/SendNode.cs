using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.WebSockets;

/// <summary>Sends a message on one of the bot's sockets. It waits for one that is reconnecting.</summary>
/// <param name="message">Plain data, whose text may hold placeholders.</param>
public sealed class SendNode(string? name, object message, bool isJson = false, string? socket = null)
    : Leaf("Send", name)
{
    private readonly MessageTemplate template = new(message, isJson, expands: true);

    public override BotStepKind? StepKind => BotStepKind.Message;

    protected override string Detail => socket is null ? "" : $"to {socket}";

    protected override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { [isJson ? "Json" : "Message"] = message, ["Socket"] = socket };

    public override async ValueTask<Outcome> RunAsync(IChannel channel)
    {
        var connections = ConnectionSet.Of(channel.Bot);
        if (connections.Single<WebSocketNode>(connections.NameFor(this, socket)) is not { } connection)
        {
            return SocketSender.NotOpen;
        }

        if (!connection.Settled.IsCompleted
            && await WaitForAsync(connection, channel) is { Kind: not BtOutcome.Succeed } ending)
        {
            return ending;
        }

        if (connection.Disconnection is not null)
        {
            return connection.Death();
        }

        var payload = channel.Fill(template, static (template, bot) => template.Expand(bot));
        return await channel.AwaitIOAsync(SocketSender.SendAsync(channel, connection, payload, channel.Token));
    }

    public override void Prepare(IRun run) => ConnectNode.Require<WebSocketNode>(run, this, socket);

    private static ValueTask<Outcome> WaitForAsync(LiveConnection connection, IChannel channel) =>
        channel.WaitAsync(SendOptions.DefaultTimeout, SocketSender.NotReopened, () => connection.Settled.IsCompleted);
}
