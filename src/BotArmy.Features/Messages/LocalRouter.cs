using System.Runtime.InteropServices;

namespace BotArmy.Features.Messages;

/// <summary>The router of a run whose bots are all in this process.</summary>
/// <remarks>
/// Bots pass it by, with no lock, until the first message or link. A bot changes its own state and then reads
/// <see cref="isUsed"/>; a caller sets that and then reads the bot's state; so one of the two sees the other.
/// </remarks>
public sealed class LocalRouter(IRun run) : IMessageRouter, IDisposable
{
    /// <summary>The most messages kept for bots that have not started.</summary>
    public const int MostEarly = 100_000;

    private const string Undelivered = "Bot messages undelivered";

    private readonly Script? handler = run.Plan.Feature<MessageOptions>()?.OnMessage;
    private readonly Lock gate = new();
    private readonly LinkGraph links = new();
    private readonly Dictionary<long, List<Envelope>> early = [];
    private int earlyCount;
    private long highestStarted = -1;
    private volatile bool isUsed;

    public void Starting(IBot bot)
    {
        for (var seen = Volatile.Read(ref highestStarted); seen < bot.Id;)
        {
            seen = Interlocked.CompareExchange(ref highestStarted, bot.Id, seen);
        }

        if (IsUsed())
        {
            lock (gate)
            {
                if (early.Remove(bot.Id, out var envelopes))
                {
                    earlyCount -= envelopes.Count;
                    envelopes.ForEach(envelope => Deliver(bot, envelope));
                }
            }
        }
    }

    public ValueTask EndedAsync(IBot bot)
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

    public ValueTask SendAsync(Envelope letter, CancellationToken token)
    {
        using (Use())
        {
            var recipients = letter.Audience switch
            {
                RecipientKind.Linked => links.Find(letter.From, null).Select(link => link.To),
                RecipientKind.All =>
                    run.Bots.Where(bot => bot.Id != letter.From && !bot.IsClosed).Select(bot => bot.Id),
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

    /// <summary>Counts the messages for bots that never started.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            if (earlyCount > 0)
            {
                run.Count(Undelivered, earlyCount);
            }
        }
    }

    private void Deliver(IBot bot, Envelope envelope)
    {
        if (bot.IsClosed)
        {
            run.Count(Undelivered, 1);
            return;
        }

        bot.Count("Bot messages delivered");
        Delivery.Deliver(bot, new BotMessage(bot, envelope.Payload.Copy(), from: envelope.From), handler);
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
        var highest = Volatile.Read(ref highestStarted);
        return run.FindBot(id) is { } bot ? bot.IsClosed : id <= highest;
    }

    private void Route(long id, Envelope envelope)
    {
        var highest = Volatile.Read(ref highestStarted);
        var isQueued = early.ContainsKey(id);
        if (!isQueued && run.FindBot(id) is { } bot)
        {
            Deliver(bot, envelope);
        }
        else if ((isQueued || id > highest) && earlyCount < MostEarly)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(early, id, out _) ??= []).Add(envelope);
            earlyCount++;
        }
        else
        {
            run.Count(Undelivered, 1);
        }
    }
}
