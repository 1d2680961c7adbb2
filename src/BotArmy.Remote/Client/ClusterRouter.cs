using BotArmy.Features.Messages;

namespace BotArmy.Remote.Client;

/// <summary>The letters and links of an army in a cluster, for its bots and for a console alike.</summary>
/// <param name="arrive">Hands a new bot the letters that its server has kept for it. A console has no bots.</param>
public sealed class ClusterRouter(RemoteCaller call, Action<IBot>? arrive = null, Predicate<long>? hasLinks = null)
    : IMessageRouter
{
    public void Starting(IBot bot) => arrive?.Invoke(bot);

    public async ValueTask EndedAsync(IBot bot)
    {
        if (hasLinks?.Invoke(bot.Id) == true)
        {
            await call(new RemoteCall.Leave(bot.Id));
        }
    }

    public async ValueTask SendAsync(Envelope letter, CancellationToken token) =>
        await call(new RemoteCall.Send(letter), token);

    public async ValueTask LinkAsync(BotLink link, bool bidirectional, CancellationToken token) =>
        await call(new RemoteCall.Link(CallResult.Link.Of(link), bidirectional), token);

    public async ValueTask UnlinkAsync(long from, long to, bool bidirectional, CancellationToken token) =>
        await call(new RemoteCall.Unlink(from, to, bidirectional), token);

    public async ValueTask<IReadOnlyList<BotLink>> FindLinksAsync(long? from, long? to, CancellationToken token) =>
        [.. (await call(new RemoteCall.FindLinks(from, to), token)).Links.Select(link => link.ToLink())];
}
