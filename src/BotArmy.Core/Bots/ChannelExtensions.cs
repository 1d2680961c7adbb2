namespace BotArmy.Plugins;

public static class ChannelExtensions
{
    /// <summary>Awaits I/O that leaves the context alone, and lets the bot's other channels run meanwhile.</summary>
    public static async ValueTask<T> AwaitIOAsync<T>(this IChannel channel, ValueTask<T> work)
    {
        if (work.IsCompleted)
        {
            return await work;
        }

        channel.LeaveTurn();
        try
        {
            return await work;
        }
        finally
        {
            await channel.TakeTurnAsync();
        }
    }
}
