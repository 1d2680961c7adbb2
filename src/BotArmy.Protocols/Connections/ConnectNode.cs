using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Connections;

/// <summary>
/// Opens a connection that the bot keeps, under the node's name. While that is open, the node does nothing.
/// </summary>
public abstract class ConnectNode(string kind, string? name, ConnectionSettings settings) : Leaf(kind, name)
{
    private static readonly string[] Counters =
        ["Connections lost", "Messages dropped", "Messages sent", "Messages received", "Events received"];

    private readonly UriTemplate uri = new(settings.Uri);
    private readonly HeaderTemplates headers = new(settings.Headers);

    public ConnectionSettings Connection => settings;

    public override BotStepKind? StepKind => BotStepKind.Connect;

    public override IReadOnlyList<object?> Arguments => [uri.ToString()];

    protected override string DefaultName => field ??= $"{Kind} {uri}";

    protected override string Detail => GivenName is null ? "" : uri.ToString();

    protected override IReadOnlyDictionary<string, object?> Settings => new Dictionary<string, object?>
    {
        ["Uri"] = settings.Uri,
        ["Headers"] = settings.Headers,
        ["OnMessage"] = settings.OnMessage,
        ["Reconnect"] = settings.Reconnect ? true : null,
        ["Timeout"] = settings.Timeout,
    };

    /// <summary>Refuses a run in which a leaf uses a connection that no node opens.</summary>
    public static void Require<T>(IRun run, Leaf user, string? connection)
        where T : ConnectNode
    {
        var openers = run.Plan.Nodes.OfType<T>();
        if (!openers.Any(node => ConnectionSet.Names(connection, node.Name)))
        {
            throw new BotArmyException(
                ErrorId.NotFound,
                $"New-Bt{user.Kind} has no connection to use. Open one before it, with New-BtWebSocket <uri>"
                + (connection is null ? "." : $" -Name '{connection}'."));
        }
    }

    /// <summary>
    /// Makes the handshake. <see cref="FailureCauses.Of"/> words what it throws. It must leave the context alone.
    /// </summary>
    /// <param name="previous">The opening that broke, if this is a reconnection.</param>
    public abstract Task<IOpenConnection> ConnectAsync(
        LiveConnection connection, IOpenConnection? previous, CancellationToken token);

    public override ValueTask<Outcome> RunAsync(IChannel channel)
    {
        if (ConnectionSet.Of(channel.Bot).Find(Name) is not { IsOver: false })
        {
            return OpenAsync(channel);
        }

        channel.Meter.SkipStep();
        return new(Outcome.Succeed);
    }

    public override void Prepare(IRun run)
    {
        uri.Prepare(HttpService.Of(run).Options.BaseUri);
        Array.ForEach(Counters, counter => run.Declare(counter, BotStepKind.Counter));
    }

    private (Request, BoundLogin?) Fill(IBot bot)
    {
        var session = HttpSession.Of(bot);
        var address = uri.Expand(bot, session.Service.Options.BaseUri);
        return (session.WithDefaults(new Request("GET", address, headers.Expand(bot))), session.Bind(null, address));
    }

    private async ValueTask<Outcome> OpenAsync(IChannel channel)
    {
        var bot = channel.Bot;
        var token = channel.Token;
        var session = HttpSession.Of(bot);
        var (request, login) = channel.Fill(this, static (node, bot) => node.Fill(bot));
        var connection = new LiveConnection(bot, this, session, request) { Login = login };
        ConnectionSet.Of(bot).Replace(connection);
        try
        {
            var (outcome, duration) = await channel.AwaitIOAsync(connection.OpenAsync(token));
            channel.Meter.SetDuration(duration);
            return outcome;
        }
        finally
        {
            session.MaskCookies();
        }
    }
}
