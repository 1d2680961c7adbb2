namespace BotArmy.Engine.Bots;

/// <summary>Keeps the latest actions of a bot that runs alone.</summary>
internal sealed class Trace : IRunObserver
{
    public const int MostEntries = 100_000;

    private readonly Queue<BtTraceEntry> entries = new();

    public void ActionEnded(Channel channel, Outcome outcome, TimeSpan duration)
    {
        lock (entries)
        {
            if (entries.Count == MostEntries)
            {
                entries.Dequeue();
            }

            entries.Enqueue(new BtTraceEntry(channel, outcome, duration));
        }
    }

    public BtTraceEntry[] ToArray()
    {
        lock (entries)
        {
            return [.. entries];
        }
    }
}
