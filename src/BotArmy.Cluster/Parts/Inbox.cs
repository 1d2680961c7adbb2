using System.Collections.Concurrent;
using BotArmy.Features.Messages;

namespace BotArmy.Cluster.Parts;

/// <summary>Takes letters for this server's bots, and word of their links.</summary>
/// <param name="keeps">Whether an id is one that this server gives out.</param>
/// <param name="unlink">Removes a bot's links.</param>
internal sealed class Inbox(IRun run, Predicate<long> keeps, Action<long> unlink) : IDisposable
{
    private readonly LocalRouter local = new(run);
    private readonly ConcurrentDictionary<long, bool> linked = [];
    private readonly Dictionary<string, long> lastNumbers = [];
    private readonly Lock gate = new();
    private List<RemoteCall>? early = [];
    private bool isClosed;

    public void Join(IBot bot) => local.Starting(bot);

    /// <summary>Asked once, as the bot ends.</summary>
    public bool HasLinks(long bot)
    {
        Interlocked.MemoryBarrier();
        return linked.ContainsKey(bot) && linked.TryRemove(bot, out _);
    }

    /// <summary>Sorts the letters that came before it was known whose bots they are for.</summary>
    public void Begin()
    {
        lock (gate)
        {
            var kept = early!;
            early = null;
            kept.ForEach(Take);
        }
    }

    /// <summary>A sender numbers its letters, so one that comes again is passed over.</summary>
    public void Deliver(string sender, long firstNumber, IReadOnlyList<RemoteCall> letters)
    {
        lock (gate)
        {
            var last = lastNumbers.GetValueOrDefault(sender);
            lastNumbers[sender] = Math.Max(last, firstNumber + letters.Count - 1);
            letters.Where((_, index) => firstNumber + index > last && !isClosed).ToList().ForEach(Take);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isClosed = true;
            local.Dispose();
        }
    }

    private void Take(RemoteCall call)
    {
        if (early is not null)
        {
            early.Add(call);
        }
        else if (call is RemoteCall.Send(var letter))
        {
            _ = local.SendAsync(letter with { To = [.. letter.To.Where(IsOurs)] }, default).AsTask();
        }
        else if (call is RemoteCall.Link(var link, _))
        {
            // Only a bot's own server knows that it has ended, so it takes back a link that came too late.
            foreach (var bot in new[] { link.From, link.To }.Where(IsOurs))
            {
                linked[bot] = true;
                if (local.HasEnded(bot) && HasLinks(bot))
                {
                    unlink(bot);
                }
            }
        }
    }

    private bool IsOurs(long bot) => run.FindBot(bot) is not null || keeps(bot);
}
