namespace BotArmy.Cluster.Common;

/// <summary>How servers and grains call each other. Arguments and answers are wire JSON.</summary>
internal static class Calls
{
    /// <summary>The call did not get through, or its grain missed the store. It may have had its effect.</summary>
    public static bool IsSilence(Exception fault) => fault is not (BotArmyException or OutOfMemoryException);

    public static BotArmyException Unreachable(string what) =>
        new(ErrorId.ClusterUnreachable, $"The cluster did not answer, so {what}. Check its first server, or Redis.");

    /// <returns>Null if there is no answer in time.</returns>
    public static async Task<T?> TryAsync<T>(this Clock clock, Func<Task<byte[]>> call, TimeSpan patience)
        where T : class
    {
        try
        {
            return WireFormat.Read<T>(await call().WaitAsync(patience, clock.Time));
        }
        catch (Exception fault) when (IsSilence(fault))
        {
            return null;
        }
    }

    /// <summary>Asks again until there is an answer. What is asked must be safe to ask twice.</summary>
    /// <param name="what">What has not happened if the time runs out, to follow "so".</param>
    public static async Task<T> InsistAsync<T>(
        this Clock clock, Func<Task<byte[]>> call, TimeSpan patience, string what)
        where T : class
    {
        for (var until = clock.Now + patience; clock.Now < until; await clock.PauseAsync())
        {
            if (await clock.TryAsync<T>(call, Clock.ForTimer(until - clock.Now)) is { } answer)
            {
                return answer;
            }
        }

        throw Unreachable(what);
    }

    /// <summary>The wait before a call is made again.</summary>
    public static Task PauseAsync(this Clock clock) => Task.Delay(TimeSpan.FromMilliseconds(200), clock.Time);
}
