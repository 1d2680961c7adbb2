using BotArmy.Engine.Bots;
using BotArmy.Engine.Metrics;

namespace BotArmy.Cluster.Armies;

/// <summary>What one server has measured and written since its last report. Its number makes it count once.</summary>
/// <param name="At">The end of that time, from the start of the load. Null before the load and after it.</param>
/// <param name="LoadEnded">When the server stopped making load, if it has.</param>
internal sealed record Report(
    long Number,
    TimeSpan? At,
    Measurements Measured,
    IReadOnlyList<RunOutput.Line> Lines,
    int Bots,
    TimeSpan? LoadEnded)
{
    /// <summary>Reports end on each whole second of the load, and where the warm-up does.</summary>
    public static TimeSpan TickAfter(TimeSpan instant, TimeSpan warmUp) => Clock.Earlier(
        TimeSpan.FromSeconds(Math.Floor(instant.TotalSeconds) + 1), instant < warmUp ? warmUp : Clock.Never);
}
