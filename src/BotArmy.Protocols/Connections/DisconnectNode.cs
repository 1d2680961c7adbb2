namespace BotArmy.Protocols.Connections;

/// <summary>Closes one of the bot's connections, or all. One that is not open is no failure.</summary>
public sealed class DisconnectNode(string? name, string? socket = null) : Leaf("Disconnect", name)
{
    protected override string Detail => socket ?? "";

    protected override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Socket"] = socket };

    public override async ValueTask<Outcome> RunAsync(IChannel channel)
    {
        var connections = ConnectionSet.Of(channel.Bot);
        var token = channel.Token;
        var chosen = connections.Select(connections.NameFor(this, socket));
        await channel.AwaitIOAsync(new ValueTask(Task.WhenAll(chosen.Select(each => each.CloseAsync(token)))));
        return Outcome.Succeed;
    }

    public override void Prepare(IRun run) => ConnectNode.Require<ConnectNode>(run, this, socket);
}
