namespace BotArmy.Engine.Bots;

/// <summary>A bot's bounded queue of mail. Any thread may add; the channel whose turn it is takes.</summary>
public sealed class Mailbox
{
    public const int Capacity = 10_000;
    public const int MostBytes = 64 << 20;

    private readonly Queue<Mail> queue = new();
    private volatile int count;
    private long size;

    public int Count => count;

    /// <summary>Whether what runs on the bot's turn just now is mail, and not an action.</summary>
    public bool IsHandling { get; private set; }

    public bool TryAdd(Mail mail)
    {
        lock (queue)
        {
            if ((count >= Capacity || size + mail.Size > MostBytes) && !mail.IsUrgent)
            {
                return false;
            }

            queue.Enqueue(mail);
            size += mail.Size;
            count = queue.Count;
            return true;
        }
    }

    /// <summary>
    /// Handles the mail that is here now. Later mail waits, so that a flood cannot keep a bot from its tree.
    /// </summary>
    /// <param name="isEnding">The bot is on its way out, so mail that says Done stops nothing.</param>
    public async ValueTask<Outcome> HandleAsync(Channel channel, bool isEnding)
    {
        for (var left = count; left > 0; left--)
        {
            var mail = Take();
            Outcome outcome;
            try
            {
                IsHandling = true;
                outcome = await mail.HandleAsync(channel);
            }
            catch (Exception fault)
            {
                outcome = channel.OutcomeOf(fault);
            }

            IsHandling = false;
            if (outcome.EndsBot && !(isEnding && outcome.Kind == BtOutcome.Done))
            {
                return channel.CountError(mail.Name, outcome);
            }
        }

        return Outcome.Succeed;
    }

    private Mail Take()
    {
        lock (queue)
        {
            count = queue.Count - 1;
            size -= queue.Peek().Size;
            return queue.Dequeue();
        }
    }
}
