using BotArmy.Engine.Armies;
using BotArmy.Reporting.Page;

namespace BotArmy.Reporting.Live;

/// <summary>
/// The live page's data. It is made only when asked for, once for all open pages, and the more it costs to make the
/// longer it is kept, so that watching takes little from an army of any size.
/// </summary>
public sealed class PageFeed(IWatchedArmy army, Clock clock)
{
    private const int RestPerWork = 40;

    private static readonly TimeSpan ShortestLife = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestLife = TimeSpan.FromSeconds(5);

    // A page polls once a second, so one that has been silent for this long has been closed.
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(3);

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
                return data is not null && clock.Now - readAt < Silence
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
                (state, data) = (army.State, Task.Run(MakeAsync));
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
        var (start, status) = (clock.Now, await army.GetStatusAsync());
        var made = PageData.Of(await army.GetResultAsync(), live: status);
        lock (gate)
        {
            expiresAt = start + Clock.Earlier(ShortestLife + ((clock.Now - start) * RestPerWork), LongestLife);
        }

        return made;
    }
}
