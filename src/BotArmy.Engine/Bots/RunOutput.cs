namespace BotArmy.Engine.Bots;

/// <summary>
/// Lines on their way from bots to the user. Only the pipeline thread may write to a stream, so it collects them here.
/// Thousands of bots would drown a console, so lines past a rate are counted and dropped.
/// </summary>
public sealed class RunOutput(Clock clock)
{
    private const int Burst = 200;
    private const int LinesPerSecond = 20;
    private const int MostWaiting = 1000;
    private const int LongestLine = 4000;

    private readonly Lock gate = new();
    private readonly Allowance shown = new();

    // These are seldom shown, so they must not use up the room of those that are.
    private readonly Allowance diagnostic = new();
    private List<Line> waiting = [];

    /// <summary>How many lines have been dropped so far, verbose and debug ones aside.</summary>
    public long Dropped => shown.Refused;

    public void Write(long botId, OutputKind kind, string text)
    {
        lock (gate)
        {
            if ((kind is OutputKind.Debug or OutputKind.Verbose ? diagnostic : shown).TryTake(clock.Now))
            {
                waiting.Add(new Line(botId, kind, text.Length > LongestLine ? text[..LongestLine] + "..." : text));
            }
        }
    }

    public IReadOnlyList<Line> Take()
    {
        lock (gate)
        {
            var lines = waiting;
            waiting = [];
            shown.Waiting = 0;
            diagnostic.Waiting = 0;
            return lines;
        }
    }

    public sealed record Line(long BotId, OutputKind Kind, string Text)
    {
        public override string ToString() => BotId == IBot.HookId ? $"[army] {Text}" : $"[bot {BotId}] {Text}";
    }

    private sealed class Allowance
    {
        private double lines = Burst;
        private TimeSpan refilled;

        public int Waiting { get; set; }

        public long Refused { get; private set; }

        public bool TryTake(TimeSpan now)
        {
            lines = Math.Min(Burst, lines + ((now - refilled).TotalSeconds * LinesPerSecond));
            refilled = now;
            if (lines < 1 || Waiting >= MostWaiting)
            {
                Refused++;
                return false;
            }

            lines--;
            Waiting++;
            return true;
        }
    }
}
