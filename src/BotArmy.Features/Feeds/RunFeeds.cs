using System.Runtime.CompilerServices;

namespace BotArmy.Features.Feeds;

/// <summary>The positions of a run's feeds.</summary>
internal sealed class RunFeeds(IFeedPositions? shared)
{
    private static readonly RunLocal<RunFeeds> Local =
        new(static run => new(run.Plan.Feature<FeedOptions>()?.Positions));

    private readonly Dictionary<BtNode, (string Name, StrongBox<long> Taken)> feeds = [];

    public static RunFeeds Of(IRun run) => Local.Of(run);

    /// <summary>Every process prepares its nodes in the same order, so the names agree.</summary>
    public void Register(BtNode feed) => feeds.TryAdd(feed, ($"Feed #{feeds.Count}", new()));

    public ValueTask<long> TakeAsync(BtNode feed, int rows) =>
        shared?.TakeAsync(feeds[feed].Name, rows) ?? new(Interlocked.Increment(ref feeds[feed].Taken.Value) - 1);
}
