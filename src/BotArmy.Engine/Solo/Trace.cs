using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Solo;

/// <summary>Keeps the latest actions of a bot that runs alone.</summary>
public sealed class Trace : IActionObserver
{
    public const int MostEntries = 100_000;

    private readonly Queue<BtTraceEntry> entries = new();

    public void ActionEnded(IChannel channel, Outcome outcome, TimeSpan duration)
    {
        lock (entries)
        {
            if (entries.Count == MostEntries)
            {
                entries.Dequeue();
            }

            entries.Enqueue(new BtTraceEntry((Channel)channel, outcome, duration));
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
