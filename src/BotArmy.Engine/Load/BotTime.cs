namespace BotArmy.Engine.Load;

/// <summary>Counts the living bots, and adds up the time that they live. Any thread may use it.</summary>
internal sealed class BotTime(Clock clock)
{
    private readonly Lock gate = new();
    private volatile int count;
    private TimeSpan countedUpTo;
    private double seconds;

    public int Count => count;

    /// <param name="bots">Negative for those that have ended.</param>
    public void Add(int bots)
    {
        lock (gate)
        {
            CatchUp();
            count += bots;
        }
    }

    /// <summary>The seconds that bots have lived since the last call.</summary>
    public double TakeSeconds()
    {
        lock (gate)
        {
            CatchUp();
            var taken = seconds;
            seconds = 0;
            return taken;
        }
    }

    private void CatchUp()
    {
        var now = clock.Now;
        seconds += count * (now - countedUpTo).TotalSeconds;
        countedUpTo = now;
    }
}
