using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Messages;

/// <summary>
/// Routes a run's letters and keeps its links, for all of the run's processes. <see cref="RunPlan.Exchange"/> makes it,
/// and <see cref="Delivery"/> hands a letter to a bot of this process. Any thread may call it.
/// </summary>
internal interface IExchange
{
    /// <summary>
    /// A bot is about to act for the first time. It gets the letters that were sent to its id before.
    /// </summary>
    void Join(Bot bot);

    /// <summary>
    /// A bot has ended, and its links vanish. Every bot calls it, so it must be cheap for one that has none.
    /// </summary>
    ValueTask LeaveAsync(Bot bot);

    /// <summary>
    /// Letters from one sender to one bot arrive in order. One to a bot that has ended is only counted.
    /// </summary>
    ValueTask SendAsync(Letter letter, CancellationToken token);

    /// <summary>
    /// Adds or replaces a link, as <see cref="LinkGraph.Add"/> does. If either bot has ended, nothing happens.
    /// </summary>
    ValueTask LinkAsync(BotLink link, bool bidirectional, CancellationToken token);

    ValueTask UnlinkAsync(long from, long to, bool bidirectional, CancellationToken token);

    /// <summary>The links between two ends, in the order of their ids. Null stands for any bot.</summary>
    ValueTask<IReadOnlyList<BotLink>> FindLinksAsync(long? from, long? to, CancellationToken token);
}
