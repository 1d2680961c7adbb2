namespace BotArmy.Formats.AccessLogs;

/// <summary>How often visitors went from one state to another, and how long they took over it.</summary>
internal sealed class TransitionStats
{
    private const int MostSamples = 50;

    public long Count { get; set; }

    public Reservoir<double> ThinkSeconds { get; } = new(MostSamples);
}
