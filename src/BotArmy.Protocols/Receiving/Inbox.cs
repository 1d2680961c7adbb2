namespace BotArmy.Protocols.Receiving;

/// <summary>
/// The messages that a bot holds for New-BtReceive, oldest first. One that a leaf passes over stays, since replies may
/// come in any order. Any thread may add; the channel whose turn it is takes.
/// </summary>
internal sealed class Inbox(IBot bot)
{
    public const int Capacity = 1000;

    /// <summary>
    /// How many are kept that every leaf has passed over. Each wait looks at them again, so they are few.
    /// </summary>
    public const int MostPassedOver = 100;

    private const int MostBytes = 64 << 20;

    private static readonly BotLocal<Inbox> Local = new(static bot => new Inbox(bot));

    private readonly List<HeldMessage> held = [];
    private long arrivals;
    private long size;
    private int passedOver;
    private int lost;

    public static Inbox Of(IBot bot) => Local.Of(bot);

    public static Inbox? Find(IBot bot) => Local.Find(bot);

    public void Add(HeldMessage message)
    {
        lock (held)
        {
            message.Number = ++arrivals;
            held.Add(message);
            size += message.Message.Length;
            while (held.Count > Capacity || size > MostBytes)
            {
                Evict(passedOver > 0 ? held.FindIndex(static each => each.Candidates == 0) : 0);
            }
        }
    }

    /// <summary>The oldest message that came after the one with this number.</summary>
    public HeldMessage? After(long number)
    {
        lock (held)
        {
            return IndexAfter(number) is var index && index < held.Count ? held[index] : null;
        }
    }

    /// <summary>Whether a message from the source waits for a leaf that has not seen it.</summary>
    public bool Awaits(string source)
    {
        lock (held)
        {
            return held.Exists(each => each.Candidates != 0 && each.Message.Source == source);
        }
    }

    public void Forget(string source)
    {
        lock (held)
        {
            for (var index = held.Count - 1; index >= 0; index--)
            {
                if (held[index].Message.Source == source)
                {
                    RemoveAt(index);
                }
            }
        }
    }

    public void Take(HeldMessage message)
    {
        lock (held)
        {
            if (IndexOf(message) is >= 0 and var index)
            {
                RemoveAt(index);
            }
        }
    }

    public void PassOver(HeldMessage message, IReceiver leaf)
    {
        lock (held)
        {
            if (message.Candidates != 0 && IndexOf(message) >= 0)
            {
                message.Candidates = Receivers.Of(bot.Run).Without(leaf, message.Candidates);
                if (message.Candidates == 0 && ++passedOver > MostPassedOver)
                {
                    Evict(held.FindIndex(static each => each.Candidates == 0));
                }
            }
        }
    }

    /// <summary>
    /// Reports the messages that were pushed out with no handler to see them. A leaf calls it, since a message is only
    /// missed if the bot goes on to wait for one.
    /// </summary>
    public void ReportLosses()
    {
        if (Volatile.Read(ref lost) > 0)
        {
            bot.Count("Messages dropped", Interlocked.Exchange(ref lost, 0));
            bot.Run.Warn($"A bot's mailbox overflowed: over {Capacity} messages or 64 MB were waiting for "
                + "New-BtReceive, and the oldest were dropped. Handle them with -OnMessage, or narrow -Match.");
        }
    }

    private void Evict(int index)
    {
        if (held[index] is { Candidates: not 0, IsHandled: false })
        {
            Interlocked.Increment(ref lost);
        }

        RemoveAt(index);
    }

    private void RemoveAt(int index)
    {
        size -= held[index].Message.Length;
        passedOver -= held[index].Candidates == 0 ? 1 : 0;
        held.RemoveAt(index);
    }

    private int IndexOf(HeldMessage message) =>
        IndexAfter(message.Number - 1) is var index && index < held.Count && held[index] == message ? index : -1;

    private int IndexAfter(long number)
    {
        var low = 0;
        var high = held.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = held[middle].Number <= number ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
