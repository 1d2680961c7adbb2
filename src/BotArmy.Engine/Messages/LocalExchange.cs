using System.Runtime.InteropServices;
using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Messages;

/// <summary>The exchange of a run whose bots are all in this process.</summary>
/// <remarks>
/// Bots pass it by, with no lock, until the first letter or link. A bot changes its own state and then reads
/// <see cref="isUsed"/>; a caller sets that and then reads the bot's state; so one of the two sees the other.
/// </remarks>
internal sealed class LocalExchange(Run run) : IExchange, IDisposable
{
    /// <summary>The most letters kept for bots that have not started.</summary>
    public const int MostEarly = 100_000;

    private readonly Lock gate = new();
    private readonly LinkGraph links = new();
    private readonly Dictionary<long, List<Letter>> early = [];
    private int earlyCount;
    private long highestJoined = -1;
    private volatile bool isUsed;

    public void Join(Bot bot)
    {
        for (var seen = Volatile.Read(ref highestJoined); seen < bot.Id;)
        {
            seen = Interlocked.CompareExchange(ref highestJoined, bot.Id, seen);
        }

        if (IsUsed())
        {
            lock (gate)
            {
                if (early.Remove(bot.Id, out var letters))
                {
                    earlyCount -= letters.Count;
                    letters.ForEach(letter => Delivery.Deliver(bot, letter));
                }
            }
        }
    }

    public ValueTask LeaveAsync(Bot bot)
    {
        if (IsUsed())
        {
            lock (gate)
            {
                links.RemoveAll(bot.Id);
            }
        }

        return default;
    }

    public ValueTask SendAsync(Letter letter, CancellationToken token)
    {
        using (Use())
        {
            var recipients = letter.Audience switch
            {
                Audience.Linked => links.Find(letter.From, null).Select(link => link.To),
                Audience.All =>
                    run.Bots.Where(bot => bot.Key != letter.From && !bot.Value.IsClosed).Select(bot => bot.Key),
                _ => letter.To,
            };
            foreach (var id in recipients)
            {
                Route(id, letter);
            }
        }

        return default;
    }

    public ValueTask LinkAsync(BotLink link, bool bidirectional, CancellationToken token)
    {
        using (Use())
        {
            if (!HasEnded(link.From) && !HasEnded(link.To))
            {
                links.Add(link, bidirectional);
            }
        }

        return default;
    }

    public ValueTask UnlinkAsync(long from, long to, bool bidirectional, CancellationToken token)
    {
        lock (gate)
        {
            links.Remove(from, to, bidirectional);
            return default;
        }
    }

    public ValueTask<IReadOnlyList<BotLink>> FindLinksAsync(long? from, long? to, CancellationToken token)
    {
        lock (gate)
        {
            return new(links.Find(from, to));
        }
    }

    /// <summary>Counts the letters for bots that never started.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            if (earlyCount > 0)
            {
                Delivery.CountUndelivered(run, earlyCount);
            }
        }
    }

    private bool IsUsed()
    {
        Interlocked.MemoryBarrier();
        return isUsed;
    }

    private Lock.Scope Use()
    {
        isUsed = true;
        Interlocked.MemoryBarrier();
        return gate.EnterScope();
    }

    /// <summary>
    /// Ids are given out in order, so an unknown one below that of a bot which has started is of the past.
    /// </summary>
    public bool HasEnded(long id)
    {
        var highest = Volatile.Read(ref highestJoined);
        return run.Bots.TryGetValue(id, out var bot) ? bot.IsClosed : id <= highest;
    }

    private void Route(long id, Letter letter)
    {
        var highest = Volatile.Read(ref highestJoined);
        var isQueued = early.ContainsKey(id);
        if (!isQueued && run.Bots.TryGetValue(id, out var bot))
        {
            Delivery.Deliver(bot, letter);
        }
        else if ((isQueued || id > highest) && earlyCount < MostEarly)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(early, id, out _) ??= []).Add(letter);
            earlyCount++;
        }
        else
        {
            Delivery.CountUndelivered(run, 1);
        }
    }
}
