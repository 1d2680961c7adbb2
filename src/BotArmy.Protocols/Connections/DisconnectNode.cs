using BotArmy.Engine.Bots;
using BotArmy.Engine.Trees;

namespace BotArmy.Protocols.Connections;

/// <summary>Closes one of the bot's connections, or all. One that is not open is no failure.</summary>
internal sealed class DisconnectNode(string? name, string? socket = null) : Leaf("Disconnect", name)
{
    internal override string Detail => socket ?? "";

    internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Socket"] = socket };

    public override async ValueTask<Outcome> RunAsync(Channel channel)
    {
        var (connections, token) = (ConnectionSet.Of(channel.Bot), channel.Token);
        var chosen = connections.Select(connections.NameFor(this, socket));
        var closed = Task.WhenAll(chosen.Select(each => each.CloseAsync(token)));
        channel.LeaveTurn();
        await closed.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await channel.TakeTurnAsync();
        return Outcome.Succeed;
    }

    internal override void Prepare(Run run) => ConnectNode.Require<ConnectNode>(run, this, socket);
}
