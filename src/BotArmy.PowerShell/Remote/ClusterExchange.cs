using BotArmy.Engine.Bots;
using BotArmy.Engine.Messages;

namespace BotArmy.PowerShell.Remote;

/// <summary>The letters and links of an army in a cluster, for its bots and for a console alike.</summary>
/// <param name="arrive">Hands a new bot the letters that its server has kept for it. A console has no bots.</param>
internal sealed class ClusterExchange(Caller call, Action<Bot>? arrive = null, Predicate<long>? hasLinks = null)
    : IExchange
{
    public void Join(Bot bot) => arrive?.Invoke(bot);

    public async ValueTask LeaveAsync(Bot bot)
    {
        if (hasLinks?.Invoke(bot.Id) == true)
        {
            await call(new Call.Leave(bot.Id));
        }
    }

    public async ValueTask SendAsync(Letter letter, CancellationToken token) =>
        await call(new Call.Send(letter), token);

    public async ValueTask LinkAsync(BotLink link, bool bidirectional, CancellationToken token) =>
        await call(new Call.Link(Answer.Link.Of(link), bidirectional), token);

    public async ValueTask UnlinkAsync(long from, long to, bool bidirectional, CancellationToken token) =>
        await call(new Call.Unlink(from, to, bidirectional), token);

    public async ValueTask<IReadOnlyList<BotLink>> FindLinksAsync(long? from, long? to, CancellationToken token) =>
        [.. (await call(new Call.FindLinks(from, to), token)).Links.Select(link => link.ToLink())];
}
