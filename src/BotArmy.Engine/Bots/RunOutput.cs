namespace BotArmy.Engine.Bots;

/// <summary>
/// Lines on their way from bots to the user. Only the pipeline thread may write to a stream, so it collects them here.
/// Thousands of bots would drown a console, so lines past a rate are counted and dropped.
/// </summary>
internal sealed class RunOutput(Clock clock)
{
    private const int Burst = 200;
    private const int LinesPerSecond = 20;
    private const int MostWaiting = 1000;
    private const int LongestLine = 4000;

    private readonly Lock gate = new();
    private List<Line> waiting = [];
    private double allowance = Burst;
    private TimeSpan refilled;
    private long dropped;

    public void Write(long botId, OutputKind kind, string text)
    {
        lock (gate)
        {
            var now = clock.Now;
            allowance = Math.Min(Burst, allowance + ((now - refilled).TotalSeconds * LinesPerSecond));
            refilled = now;
            if (allowance < 1 || waiting.Count >= MostWaiting)
            {
                dropped++;
                return;
            }

            allowance--;
            waiting.Add(new Line(botId, kind, text.Length > LongestLine ? text[..LongestLine] + "..." : text));
        }
    }

    /// <summary>How many lines have been dropped so far.</summary>
    public long Dropped => Volatile.Read(ref dropped);

    public IReadOnlyList<Line> Take()
    {
        lock (gate)
        {
            var lines = waiting;
            waiting = [];
            return lines;
        }
    }

    internal sealed record Line(long BotId, OutputKind Kind, string Text)
    {
        public override string ToString() => BotId == Bot.HookId ? $"[army] {Text}" : $"[bot {BotId}] {Text}";
    }
}
