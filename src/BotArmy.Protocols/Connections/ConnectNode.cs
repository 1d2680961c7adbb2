using BotArmy.Engine;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Trees;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Connections;

/// <summary>
/// Opens a connection that the bot keeps, under the node's name. While that is open, the node does nothing.
/// </summary>
internal abstract class ConnectNode(string kind, string? name, ConnectionSettings settings) : Leaf(kind, name)
{
    private readonly UriTemplate uri = new(settings.Uri);
    private readonly HeaderTemplates headers = new(settings.Headers);

    public ConnectionSettings Connection => settings;

    public override BotStepKind? StepKind => BotStepKind.Connect;

    public override IReadOnlyList<object?> Arguments => [uri.ToString()];

    internal override string DefaultName => field ??= $"{Kind} {uri}";

    internal override string Detail => GivenName is null ? "" : uri.ToString();

    internal override IReadOnlyDictionary<string, object?> Settings => new Dictionary<string, object?>
    {
        ["Uri"] = settings.Uri,
        ["Headers"] = settings.Headers,
        ["OnMessage"] = settings.OnMessage,
        ["Reconnect"] = settings.Reconnect ? true : null,
        ["Timeout"] = settings.Timeout,
    };

    /// <summary>Refuses a run in which a leaf uses a connection that no node opens.</summary>
    public static void Require<T>(Run run, Leaf user, string? connection)
        where T : ConnectNode
    {
        var trees = run.Plan.Trees.Select(tree => tree.Root).Concat(run.Plan.Hooks.Values);
        var openers = trees.SelectMany(tree => tree.Compiled.Nodes).OfType<T>();
        if (!openers.Any(node => ConnectionSet.Names(connection, node.Name)))
        {
            throw new BotArmyException(
                ErrorId.NotFound,
                $"New-Bt{user.Kind} has no connection to use. Open one before it, with New-BtWebSocket <uri>"
                + (connection is null ? "." : $" -Name '{connection}'."));
        }
    }

    /// <summary>
    /// Makes the handshake. <see cref="Causes.Of"/> words what it throws. It must leave the context alone.
    /// </summary>
    /// <param name="previous">The wire that broke, if this is a reconnection.</param>
    public abstract Task<IWire> DialAsync(LiveConnection connection, IWire? previous, CancellationToken token);

    public override ValueTask<Outcome> RunAsync(Channel channel)
    {
        if (ConnectionSet.Of(channel.Bot).Find(Name) is not { IsOver: false })
        {
            return OpenAsync(channel);
        }

        channel.Meter.SkipStep();
        return new(Outcome.Succeed);
    }

    internal override void Prepare(Run run) => uri.Prepare(run);

    private async ValueTask<Outcome> OpenAsync(Channel channel)
    {
        var (bot, token) = (channel.Bot, channel.Token);
        var session = HttpSession.Of(bot);
        var request = new Request("GET", uri.Expand(bot, session.Service.Options.BaseUri), headers.Expand(bot));
        var connection = new LiveConnection(bot, this, session, session.WithDefaults(request));
        ConnectionSet.Of(bot).Replace(connection);
        channel.LeaveTurn();
        try
        {
            var (outcome, duration) = await connection.OpenAsync(token);
            channel.Meter.SetDuration(duration);
            return outcome;
        }
        finally
        {
            await channel.TakeTurnAsync();
            session.MaskCookies();
        }
    }
}
