namespace BotArmy.Protocols.Receiving;

/// <summary>
/// When each of a bot's channels last sent on a socket. It goes by channel, so that a heartbeat in the background does
/// not shorten the round trips of the tree.
/// </summary>
public sealed class SendLog
{
    private volatile Entry[] latest = [];

    /// <summary>It never changes, so any thread may keep it.</summary>
    public Entry[] Latest => latest;

    /// <summary>
    /// The time from the channel's last send before a reply to its arrival. Each send has one reply at most.
    /// </summary>
    public static TimeSpan? TakeRoundTrip(HeldMessage reply, IChannel channel)
    {
        var index = IndexOf(reply.Sends, channel);
        if (index < 0 || reply.Sends[index] is not { IsAnswered: false } send)
        {
            return null;
        }

        send.IsAnswered = true;
        return reply.Message.Arrived - send.At;
    }

    /// <summary>Call it on the bot's turn, just before sending.</summary>
    public void Add(IChannel channel)
    {
        // What a handler sends, such as an answer to the server's ping, is not what the tree waits to hear back on.
        if (channel.IsHandlingMail)
        {
            return;
        }

        var entry = new Entry(KeyOf(channel), channel.Run.Clock.Now);
        var index = IndexOf(latest, channel);
        latest = index < 0 ? [.. latest, entry] : [.. latest.AsSpan(..index), entry, .. latest.AsSpan((index + 1)..)];
    }

    // Hooks and the tree follow each other, so they count as one channel.
    private static IChannel? KeyOf(IChannel channel) => channel.IsBackground ? channel : null;

    private static int IndexOf(Entry[] entries, IChannel channel)
    {
        var index = entries.Length - 1;
        while (index >= 0 && entries[index].Sender != KeyOf(channel))
        {
            index--;
        }

        return index;
    }

    public sealed record Entry(IChannel? Sender, TimeSpan At)
    {
        public bool IsAnswered { get; set; }
    }
}
