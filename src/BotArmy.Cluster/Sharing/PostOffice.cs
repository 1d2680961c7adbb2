using BotArmy.Cluster.Armies;
using BotArmy.Features.Messages;
using BotArmy.Remote.Client;

namespace BotArmy.Cluster.Sharing;

/// <summary>
/// Every server sees every letter. This picks out the addressees that are this server's, and delivers to them.
/// </summary>
/// <param name="keeps">Whether an id is one that this server gives out.</param>
internal sealed class PostOffice(IRun run, Campaign army, Predicate<long> keeps) : IDisposable
{
    private readonly LocalRouter local = new(run);
    private readonly Lock gate = new();
    private List<Envelope>? undealt = [];

    public void Join(IBot bot) => local.Starting(bot);

    /// <summary>Sorts the letters that came before it was known whose bots they are for.</summary>
    public void Begin()
    {
        lock (gate)
        {
            (var kept, undealt) = (undealt!, null);
            kept.ForEach(Deliver);
        }
    }

    public void Deliver(Envelope letter)
    {
        lock (gate)
        {
            if (undealt is not null)
            {
                undealt.Add(letter);
                return;
            }

            if (letter.Audience != RecipientKind.All)
            {
                var named = letter.Audience == RecipientKind.Linked
                    ? army.Links.Find(letter.From, null).Select(link => link.To)
                    : letter.To;
                letter = letter with { Audience = RecipientKind.Listed, To = [.. named.Where(IsOurs)] };
            }

            local.SendAsync(letter, CancellationToken.None).AsTask();
        }
    }

    /// <summary>Only a bot's own server knows that it has ended, so it takes back a link that came too late.</summary>
    public void CheckEnds(CallResult.Link link)
    {
        foreach (var bot in new[] { link.From, link.To }.Where(bot => IsOurs(bot) && local.HasEnded(bot)))
        {
            army.CallAsync(new RemoteCall.Leave(bot)).AsTask();
        }
    }

    public void Dispose() => local.Dispose();

    private bool IsOurs(long bot) => run.FindBot(bot) is not null || keeps(bot);
}
