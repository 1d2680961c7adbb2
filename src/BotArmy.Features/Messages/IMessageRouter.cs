namespace BotArmy.Features.Messages;

/// <summary>
/// Routes a run's messages and keeps its links, for all of the run's processes. A bot that starts gets the messages
/// that were sent to its id before, and the links of one that ends vanish. Any thread may call it.
/// </summary>
public interface IMessageRouter : IBotObserver
{
    /// <summary>
    /// Messages from one sender to one bot arrive in order. One to a bot that has ended is only counted.
    /// </summary>
    ValueTask SendAsync(Envelope letter, CancellationToken token);

    /// <summary>
    /// Adds or replaces a link, as <see cref="LinkGraph.Add"/> does. If either bot has ended, nothing happens.
    /// </summary>
    ValueTask LinkAsync(BotLink link, bool bidirectional, CancellationToken token);

    ValueTask UnlinkAsync(long from, long to, bool bidirectional, CancellationToken token);

    /// <summary>The links between two ends, in the order of their ids. Null stands for any bot.</summary>
    ValueTask<IReadOnlyList<BotLink>> FindLinksAsync(long? from, long? to, CancellationToken token);
}
