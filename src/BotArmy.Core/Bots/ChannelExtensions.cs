namespace BotArmy.Plugins;

/// <summary>Awaits I/O that leaves the context alone, and lets the bot's other channels run meanwhile.</summary>
public static class ChannelExtensions
{
    public static async ValueTask<T> AwaitIOAsync<T>(this IChannel channel, ValueTask<T> work)
    {
        if (work.IsCompleted)
        {
            return await work;
        }

        var task = work.AsTask();
        await channel.AwaitIOAsync(new ValueTask(task));
        return await task;
    }

    public static async ValueTask AwaitIOAsync(this IChannel channel, ValueTask work)
    {
        channel.LeaveTurn();
        try
        {
            await work;
        }
        finally
        {
            await channel.TakeTurnAsync();
        }
    }
}
