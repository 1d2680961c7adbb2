using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Transports;

namespace BotArmy.Protocols.Http;

/// <summary>Lets several bots go on as the visitor that one bot was, with a connection ready for each.</summary>
public static class SessionHandOver
{
    /// <remarks>
    /// The run must share its connections. Those of HTTP/2 and of a proxy stay open from earlier requests.
    /// </remarks>
    public static async Task ToAsync(IBot first, IReadOnlyList<IBot> bots, CancellationToken token)
    {
        var given = HttpSession.Of(first);
        foreach (var bot in bots)
        {
            HttpSession.Of(bot).Continue(given);
        }

        var targets = first.Run.Plan.Trees[0].Root.Subtree.OfType<RequestNode>()
            .Select(node =>
                Uri.TryCreate($"{node.Arguments[1]}", UriKind.Absolute, out var own) && !own.IsFile ? own : null)
            .Append(given.Service.Options.BaseUri);
        foreach (var origin in targets.OfType<Uri>().Select(uri => Origin.Of(uri)).Distinct())
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(token);
            limit.CancelAfter(SendOptions.DefaultTimeout);
            var opening =
                (given.Service.Shared as SocketTransport)?.OpenAsync(origin, bots.Count, first.Run.Clock, limit.Token);

            // A bot that finds no connection tries for itself, and then has the cause in its result.
            await (opening ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
