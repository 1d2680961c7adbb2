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

    private readonly RequestTemplate opening = new(settings.Opening, expands: true);

    public ConnectionSettings Connection => settings;

    /// <summary>False if it opens with a POST or the like, which asks something new each time.</summary>
    public bool IsLasting => Request.IsSafe(opening.Method);

    public override BotStepKind? StepKind => BotStepKind.Connect;

    public override IReadOnlyList<object?> Arguments => [opening.Uri.ToString()];

    protected override string DefaultName => field ??= $"{Kind} {opening.Uri}";

    protected override string Detail => GivenName is null ? "" : opening.Uri.ToString();

    protected override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?>(settings.Opening.ToArguments().ToDictionary())
        {
            ["OnMessage"] = settings.OnMessage,
            ["Reconnect"] = settings.Reconnect ? true : null,
        };

    /// <summary>Refuses a run in which a leaf uses a connection that no node opens.</summary>
    public static void Require<T>(IRun run, Leaf user, string? connection, string opener = "New-BtWebSocket")
        where T : ConnectNode
    {
        var openers = run.Plan.Nodes.OfType<T>();
        if (!openers.Any(node => ConnectionSet.Names(connection, node.Name)))
        {
            throw new BotArmyException(
                ErrorId.NotFound,
                $"New-Bt{user.Kind} has no connection to use. Open one before it, with {opener} <uri>"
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
        if (!IsLasting || ConnectionSet.Of(channel.Bot).Find(Name) is not { IsOver: false })
        {
            return OpenAsync(channel);
        }

        channel.Meter.SkipStep();
        return new(Outcome.Succeed);
    }

    public override void Prepare(IRun run)
    {
        opening.Uri.Prepare(HttpService.Of(run).Options.BaseUri);
        HttpService.Of(run).Prepare(settings.Opening.Login);
        Array.ForEach(Counters, counter => run.Declare(counter, BotStepKind.Counter));
    }

    private (Request, BoundLogin?) Fill(IBot bot)
    {
        var session = HttpSession.Of(bot);
        var request = opening.Expand(bot, session.Service.Options.BaseUri);
        return (session.WithDefaults(request), session.Bind(settings.Opening.Login, request.Uri));
    }

    private async ValueTask<Outcome> OpenAsync(IChannel channel)
    {
        var bot = channel.Bot;
        var token = channel.Token;
        var session = HttpSession.Of(bot);
        var (request, login) = channel.Fill(this, static (node, bot) => node.Fill(bot));
        var connection = new LiveConnection(bot, this, session, request) { Login = login };
        if (ConnectionSet.Of(bot).Find(Name) is { IsOver: false } earlier)
        {
            await channel.AwaitIOAsync(new ValueTask(earlier.CloseAsync(token)));
        }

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
