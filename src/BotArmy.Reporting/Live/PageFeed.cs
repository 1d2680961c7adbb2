using BotArmy.Engine.Armies;
using BotArmy.Reporting.Page;

namespace BotArmy.Reporting.Live;

/// <summary>
/// The live page's data. It is made only when asked for, once for all open pages, and the more it costs to make the
/// longer it is kept, so that watching takes little from an army of any size.
/// </summary>
internal sealed class PageFeed(IWatchedArmy army, Clock clock)
{
    private const int LifetimePerCost = 40;

    private static readonly TimeSpan ShortestLifetime = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestLifetime = TimeSpan.FromSeconds(5);

    // A page polls once a second, so one that has been silent for this long has been closed.
    private static readonly TimeSpan IdleTimeout = TimeSpan.FromSeconds(3);

    private readonly Lock gate = new();
    private Task<byte[]>? data;
    private BotArmyState state;
    private TimeSpan expiresAt;
    private TimeSpan readAt;

    /// <summary>Whether the army has ended, and a page is open that has yet to learn how.</summary>
    public bool IsEndAwaited
    {
        get
        {
            lock (gate)
            {
                return data is not null && clock.Now - readAt < IdleTimeout
                    && army.State == BotArmyState.Completed && state != BotArmyState.Completed;
            }
        }
    }

    public Task<byte[]> ReadAsync()
    {
        lock (gate)
        {
            readAt = clock.Now;
            if (data is null || data.IsFaulted || state != army.State || (data.IsCompleted && readAt >= expiresAt))
            {
                state = army.State;
                data = Task.Run(MakeAsync);
            }

            return data;
        }
    }

    public void Expire()
    {
        lock (gate)
        {
            expiresAt = TimeSpan.Zero;
        }
    }

    private async Task<byte[]> MakeAsync()
    {
        // The status comes first: if it says that the army has ended, the result is then sure to be the final one.
        var start = clock.Now;
        var status = await army.GetStatusAsync();
        var made = PageData.Of(await army.GetResultAsync(), live: status);
        lock (gate)
        {
            var lifetime = ShortestLifetime + ((clock.Now - start) * LifetimePerCost);
            expiresAt = start + Clock.Earlier(lifetime, LongestLifetime);
        }

        return made;
    }
}
